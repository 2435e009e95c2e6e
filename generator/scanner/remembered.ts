// Finds the tokens that remember a group's text, and those that repeat it with `\k<name>`.
// Afterwards each is cut into parts that a DFA can match. Any other named group is just a group.

import type { Diagnostic, Span } from '../model/diagnostic.js';
import type { Grammar, Match, ModeId, Token, TokenId } from '../model/grammar.js';
import type { Expression } from './expression.js';
import { type NamedPart, type Parsed, sequenceOf } from './parse-pattern.js';

export interface Reading extends Parsed {
  readonly match: Match;
}

/** A pattern cut at its group or its `\k`. */
export interface Split {
  readonly token: TokenId;
  readonly match: Match;
  readonly named: NamedPart;
  readonly before: Expression;
  /** None for `\k`. */
  readonly group: Expression | undefined;
  readonly after: Expression;
}

/** `readings` has an entry for each token: none if it has a fault. */
export function splitTokens(
  { tokens, modes }: Pick<Grammar, 'tokens' | 'modes'>,
  readings: readonly (readonly Reading[] | undefined)[],
  diagnostics: Diagnostic[],
): Split[] {
  const partsByToken = readings.map((own = []) => [...new Set(own.flatMap(({ named }) => named))]);
  const wanted = new Set([
    ...partsByToken.flat().flatMap(({ kind, name }) => (kind === 'reference' ? name : [])),
    ...tokens.flatMap(({ counted }) => counted?.group ?? []),
  ]);
  let sound = !readings.includes(undefined);
  const report = (message: string, span: Span): void => {
    diagnostics.push({ severity: 'error', message, span });
    sound = false;
  };

  const splits = tokens.flatMap((token, id): Split[] => {
    const [named, second] = partsByToken[id]!.filter(({ name }) => wanted.has(name));
    if (!named) return [];
    const own = readings[id]!;
    const fault = second ? secondFault(token, named, second) : findFault(token, own, named);
    if (fault) {
      report(fault, (second ?? named).span);
      return [];
    }
    const { match, terms } = own[0]!;
    const at = named.term!;
    const [before, after] = [sequenceOf(terms.slice(0, at)), sequenceOf(terms.slice(at + 1))];
    const group = named.kind === 'group' ? terms[at]!.expression : undefined;
    return [{ token: id, match, named, before, group, after }];
  });
  // A token with a fault may hold the group that seems to be missing.
  if (!sound) return splits;

  const captures = splits.filter(({ group }) => group !== undefined);
  const checkUse = (token: Token, name: string, span: Span): void => {
    const openers = captures.filter(({ token: opener }) =>
      openedModes(tokens[opener]!).some((mode) => token.modes.includes(mode)),
    );
    const stranger = openers.find(({ named }) => named.name !== name);
    const source = captures.find(({ named }) => named.name === name);
    if (!source) {
      report(`no token has a group named '${name}'; write it as '(?<${name}>…)'`, span);
    } else if (!openers.some(({ named }) => named.name === name)) {
      const opener = tokens[source.token]!;
      const mode = modes[openedModes(opener)[0]!]!;
      report(
        `token ${token.display} is not in mode ${mode}, where ${opener.display} remembers '${name}'`,
        span,
      );
    } else if (stranger) {
      const opener = tokens[stranger.token]!.display;
      const fault = `token ${token.display} needs '${name}', but ${opener} opens its mode and remembers '${stranger.named.name}'`;
      report(`${fault}; a mode remembers one text, so give both groups one name`, span);
    }
  };
  for (const token of tokens)
    if (token.counted) checkUse(token, token.counted.group, token.counted.span);
  for (const { token, named, group } of splits)
    if (!group) checkUse(tokens[token]!, named.name, named.span);
  return splits;
}

function secondFault({ display }: Token, first: NamedPart, second: NamedPart): string {
  return first.name === second.name && first.kind !== second.kind
    ? `'\\k<${first.name}>' repeats a group of an earlier token, not of its own; cut ${display} into an opener and a closer, with a mode between`
    : `token ${display} already has ${spell(first)}; it can remember or repeat only one text`;
}

function findFault(
  token: Token,
  readings: readonly Reading[],
  named: NamedPart,
): string | undefined {
  const { branches, terms } = readings[0]!;
  if (named.term === undefined) {
    return `${spell(named)} must stand at the top level of a token's pattern: not in a group, a repeat or a fragment`;
  }
  if (readings.length > 1 || branches.length > 1) {
    return `token ${token.display} has ${spell(named)}, so it can have no alternatives at its top level; make a token of each`;
  }
  if (sequenceOf(terms.slice(0, named.term + 1)).lazyRepeats > 0) {
    return `a lazy repeat can only come after ${spell(named)}; repeat a class that leaves out what follows`;
  }
  if (named.kind === 'group' && openedModes(token).length === 0) {
    return `token ${token.display} opens no mode to remember '${named.name}' in; name it in a %push or a %switch`;
  }
  return undefined;
}

/** The modes that a token may leave newly on top. */
function openedModes({ modeChanges }: Token): ModeId[] {
  return modeChanges.flatMap((changes) => {
    const last = changes.at(-1);
    return last && last.kind !== 'pop' ? last.mode : [];
  });
}

function spell({ kind, name }: NamedPart): string {
  return kind === 'group' ? `the remembered group '${name}'` : `'\\k<${name}>'`;
}
