// Each token, and what the parser did with it, in the grammar's own words.

import { escapeControls, type SourceText } from '../../terminal/index.js';
import { formatUse } from '../lr/format-item.js';
import { END_TOKEN, type Grammar } from '../model/grammar.js';
import { Spelling } from '../report/spell.js';
import { labelLine } from './print-tree.js';
import type { Move, Stack } from './replay.js';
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
  grammar: Grammar,
  moves: Iterable<Move<TakenToken>>,
  source: SourceText,
): Generator<string> {
  const spelling = new Spelling(grammar);
  let hasEnded = false;
  for (const move of moves) {
    switch (move.kind) {
      case 'read':
        hasEnded = move.token.token === END_TOKEN;
        yield* tokenLine(grammar, move.token, source, grammar.modes.length > 1);
        break;
      case 'reduce':
        yield `  reduce  ${spelling.production(move.production)}\n`;
        break;
      case 'shift':
        yield hasEnded ? '  accept\n' : `  shift   ${spellStack(grammar, move.stack)}\n`;
        break;
      case 'refuse':
        yield* refusalLines(grammar, spelling, move.stack);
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
