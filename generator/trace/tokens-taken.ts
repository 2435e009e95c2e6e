// The tokens as the parser sees them, which hooks can make differ from the scanner's.

import { ParseError } from '../../runtime/index.js';
import type { Chunk, Position, ScannedToken } from '../../runtime/index.js';
import type { LoadedParser } from '../loaded-parser.js';
import type { Analysis } from '../model/analysis.js';
import { DEFAULT_MODE, END_TOKEN } from '../model/grammar.js';
import type { Grammar, ModeId, TokenId } from '../model/grammar.js';
import { tokensBySpelling, type Hooks } from './hooks.js';
import { replay, type Lookahead, type Move } from './replay.js';

const LINE_END = /[\n\r\u2028\u2029]/;

/** Its `token` is the one after `reclassify`. */
export interface TakenToken extends Lookahead {
  /** The mode in which it was read. */
  readonly mode: ModeId;
  readonly text: string;
  readonly start: number;
}

export interface Run {
  /** Only if there is no error. */
  readonly root: unknown;
  readonly error: ParseError | undefined;
  /** Up to the end token, or to one that the parser refused, or to text that is no token. */
  readonly moves: Iterable<Move<TakenToken>>;
}

/** What `reclassify` said, by token and text, from one hook to the next. */
interface Answers {
  readonly from: number;
  readonly given: Map<string, TokenId | undefined>;
}

/** Parses once, with no recovery. The parser shows no tokens, so they are scanned again if wanted. */
export function tokensTaken(
  parser: LoadedParser,
  analysis: Analysis,
  input: Chunk,
  { hooks, reclassify, start }: Hooks & { readonly start: string | undefined },
): Run {
  const spellings = tokensBySpelling(analysis.grammar);
  const answers: Answers[] = [{ from: 0, given: new Map() }];
  const options = {
    start,
    hooks: wrapEach(hooks, (hook) => (position: Position, latest: unknown) => {
      answers.push({ from: position.offset, given: new Map() });
      hook(position, latest);
    }),
    reclassify: wrapEach(reclassify, (classify, name) => (text: string) => {
      const type = classify(text);
      answers.at(-1)!.given.set(`${spellings.get(name)} ${text}`, spellings.get(type ?? name));
      return type;
    }),
  };

  function* tokens(): Generator<TakenToken> {
    let era = 0;
    for (const scanned of scan(parser, analysis.grammar, input, start)) {
      while ((answers[era + 1]?.from ?? Infinity) <= scanned.start) era++;
      const token = answers[era]!.given.get(`${scanned.token} ${scanned.text}`) ?? scanned.token;
      yield { ...scanned, token };
    }
  }

  const goal = analysis.grammar.goals.findIndex(({ name }) => name === (start ?? name));
  const moves = replay(analysis, goal, tokens());
  try {
    return { root: parser.parse(input, options), error: undefined, moves };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { root: undefined, error, moves };
  }
}

function wrapEach<Call>(
  calls: Record<string, Call | undefined> | undefined,
  wrap: (call: Call, name: string) => Call,
): Record<string, Call | undefined> | undefined {
  const wrapped = Object.entries(calls ?? {}).map(([name, call]) => [
    name,
    call && wrap(call, name),
  ]);
  return calls && Object.fromEntries(wrapped);
}

function* scan(
  parser: LoadedParser,
  { tokens, layout }: Grammar,
  input: Chunk,
  goal: string | undefined,
): Generator<TakenToken> {
  const ids = new Map(tokens.map(({ name }, id) => [name, id]));
  const modes: ModeId[] = [];
  const currentMode = (): ModeId => modes.at(-1) ?? DEFAULT_MODE;
  let last: TokenId = END_TOKEN;
  let hasBreak = false;

  /** Makes the last token's changes of mode, and gives the mode that this one was read in. */
  const goOnTo = (token: TokenId): ModeId => {
    const { modeChanges, counted } = tokens[last]!;
    // A counted token leaves its mode only after its last piece.
    const changes = counted && token === last ? [] : (modeChanges[currentMode()] ?? []);
    for (const change of changes) {
      if (change.kind !== 'push') modes.pop();
      if (change.kind !== 'pop') modes.push(change.mode);
    }
    last = token;
    return currentMode();
  };
  const onSkip = ({ type, text }: ScannedToken): void => {
    // The one skipped token that the grammar doesn't define is a `Newline` that gives nothing.
    goOnTo(ids.get(type) ?? layout!.newline);
    hasBreak ||= LINE_END.test(text);
  };

  try {
    const options = { onSkip, start: goal };
    for (const { type, text, start } of parser.tokenize(input, options)) {
      const token = ids.get(type)!;
      // A token of no width leaves the line break to the next.
      const afterBreak: boolean = hasBreak && text !== '';
      if (afterBreak) hasBreak = false;
      yield { token, mode: goOnTo(token), text, start, afterBreak };
    }
    const mode = goOnTo(END_TOKEN);
    yield { token: END_TOKEN, mode, text: '', start: input.length, afterBreak: false };
  } catch (error) {
    // The parse has its own account of this fault.
    if (!(error instanceof ParseError)) throw error;
  }
}
