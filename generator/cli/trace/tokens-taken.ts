// The tokens as the parser sees them, which hooks can make differ from the scanner's.

import { ParseError, type Chunk, type Language, type Position } from '../../../runtime/index.js';
import type { Analysis } from '../../model/analysis.js';
import { DEFAULT_MODE, END_TOKEN } from '../../model/grammar.js';
import type { Grammar, ModeId, TokenId } from '../../model/grammar.js';
import { tokensBySpelling, type Hooks } from '../hooks-file.js';
import { Replay } from './replay.js';

export interface TakenToken {
  /** After `reclassify`. */
  readonly token: TokenId;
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
  readonly tokens: Iterable<TakenToken>;
}

/** What `reclassify` said, by token and text, from one hook to the next. */
interface Answers {
  readonly from: number;
  readonly given: Map<string, TokenId | undefined>;
}

/** Parses once, with no recovery. The parser shows no tokens, so they are scanned again if wanted. */
export function tokensTaken(
  parser: Language,
  analysis: Analysis,
  input: Chunk,
  { hooks, reclassify }: Hooks,
): Run {
  const spellings = tokensBySpelling(analysis.grammar);
  const answers: Answers[] = [{ from: 0, given: new Map() }];
  const options = {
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
    const replay = new Replay(analysis);
    let era = 0;
    for (const scanned of scan(parser, analysis.grammar, input)) {
      while ((answers[era + 1]?.from ?? Infinity) <= scanned.start) era++;
      const token = answers[era]!.given.get(`${scanned.token} ${scanned.text}`) ?? scanned.token;
      yield { ...scanned, token };
      if (!replay.take(token)) return;
    }
  }

  try {
    return { root: parser.parse(input, options), error: undefined, tokens: tokens() };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { root: undefined, error, tokens: tokens() };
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

function* scan(parser: Language, { tokens }: Grammar, input: Chunk): Generator<TakenToken> {
  const ids = new Map(tokens.map(({ name }, id) => [name, id]));
  const modes: ModeId[] = [];
  const currentMode = (): ModeId => modes.at(-1) ?? DEFAULT_MODE;
  const changeMode = ({ type }: { type: string }): void => {
    for (const change of tokens[ids.get(type)!]!.modeChanges[currentMode()] ?? []) {
      if (change.kind !== 'push') modes.pop();
      if (change.kind !== 'pop') modes.push(change.mode);
    }
  };
  try {
    for (const { type, text, start } of parser.tokenize(input, { onSkip: changeMode })) {
      yield { token: ids.get(type)!, mode: currentMode(), text, start };
      changeMode({ type });
    }
    yield { token: END_TOKEN, mode: currentMode(), text: '', start: input.length };
  } catch (error) {
    // The parse has its own account of this fault.
    if (!(error instanceof ParseError)) throw error;
  }
}
