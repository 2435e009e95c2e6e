// Each token, and what the parser did with it, in the grammar's own words.

import { escapeControls, type SourceText } from '../../../terminal/index.js';
import { formatUse } from '../../lr/format-item.js';
import type { Analysis } from '../../model/analysis.js';
import { END_TOKEN, type Grammar } from '../../model/grammar.js';
import { Spelling } from '../../report/spell.js';
import { labelLine } from '../print-tree.js';
import { Replay, type Stack } from './replay.js';
import type { TakenToken } from './tokens-taken.js';

const MAX_SYMBOLS_SHOWN = 8;
const MAX_ITEMS_SHOWN = 8;

/** A token's line as `dilgen tokens` prints it. */
export function tokenLine(
  { tokens, modes }: Grammar,
  { token, text, start, mode }: TakenToken,
  source: SourceText,
  showsMode: boolean,
): Iterable<string> {
  const { line, column } = source.locate(start)!;
  const lead = `${line}:${column} ${showsMode ? `<${modes[mode]}> ` : ''}`;
  const { name, display } = tokens[token]!;
  return labelLine(lead, token === END_TOKEN ? { type: display } : { type: name, text });
}

export function* traceLines(
  analysis: Analysis,
  tokens: Iterable<TakenToken>,
  source: SourceText,
): Generator<string> {
  const { grammar } = analysis;
  const spelling = new Spelling(grammar);
  const replay = new Replay(analysis);
  for (const taken of tokens) {
    yield* tokenLine(grammar, taken, source, grammar.modes.length > 1);
    const moves = replay.take(taken.token);
    if (!moves) return yield* refusalLines(grammar, spelling, replay.stack);
    for (const move of moves) {
      if (move.kind === 'reduce') yield `  reduce  ${spelling.production(move.production)}\n`;
      else if (taken.token === END_TOKEN) yield '  accept\n';
      else yield `  shift   ${spellStack(grammar, move.stack)}\n`;
    }
  }
}

function* refusalLines(grammar: Grammar, spelling: Spelling, stack: Stack): Generator<string> {
  const { kernel } = stack.state;
  yield `  refuse  ${stack.below ? `after ${spellStack(grammar, stack)}` : 'at the start'}\n`;
  for (const item of kernel.slice(0, MAX_ITEMS_SHOWN)) yield `      in  ${spelling.item(item)}\n`;
  if (kernel.length > MAX_ITEMS_SHOWN) yield `     and  ${kernel.length - MAX_ITEMS_SHOWN} more\n`;
}

/** The topmost symbols. Each is the one before the dot in its state's items. */
function spellStack(grammar: Grammar, top: Stack): string {
  const symbols: string[] = [];
  let stack = top;
  for (; stack.below && symbols.length < MAX_SYMBOLS_SHOWN; stack = stack.below) {
    const { production, dot } = stack.state.kernel[0]!;
    symbols.unshift(formatUse(grammar, grammar.productions[production]!.uses[dot - 1]!));
  }
  return escapeControls(`${stack.below ? '... ' : ''}${symbols.join(' ')}`);
}
