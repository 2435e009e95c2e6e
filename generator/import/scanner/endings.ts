// What happens at the end of the input: which token `%end` gives, and in which states it may end.

import type { Log } from '../log.js';
import { type Element, INITIAL, type OldGrammar, type OldScanner, terminalsOf } from '../model.js';
import { findNeighbours, LAST } from '../rules/neighbours.js';
import { finishingRules } from '../rules/prune.js';
import type { RuleReader } from './readings.js';

export interface Endings {
  /** The terminals that the end of the input stands for. */
  readonly terminals: Set<string>;
  readonly states: Set<string>;
}

/** `produced` holds the terminals that some text stands for. */
export function findEndings(
  scanner: OldScanner,
  grammar: OldGrammar,
  reader: RuleReader,
  produced: ReadonlySet<string>,
  log: Log,
): Endings {
  const used = terminalsOf(grammar);
  const endings = scanner.states.map((state) => ({ state, ending: reader.endingOf(state) }));
  const tokens = endings.flatMap(({ state, ending }) => {
    const outcome = ending?.effect.outcome;
    const isUsed = ending?.isForEnd && outcome?.kind === 'token' && used.has(outcome.name);
    return isUsed ? [{ state, rule: ending.rule, name: outcome.name }] : [];
  });
  const name = tokens[0]?.name;
  for (const other of tokens.filter((token) => token.name !== name)) {
    log.warn(
      other.rule,
      `the end of the input gives the same token in every mode: ${name}, not ${other.name}`,
    );
  }
  if (tokens[0] && tokens[0].state !== INITIAL) {
    log.warn(
      tokens[0].rule,
      `the end of the input gives the same token in every mode, so ${name} now comes in the default one too`,
    );
  }

  const areNeighbours = name === undefined ? undefined : findNeighbours(grammar);
  const canEndAlone = (other: string): boolean =>
    areNeighbours!(other, LAST) && !areNeighbours!(other, name!);
  const last = tokens[0] && [...produced].find(canEndAlone);
  if (last !== undefined) {
    log.warn(
      tokens[0]!.rule,
      `${name} comes only where a rule takes it, so the input may now end in ${last}`,
    );
  }

  const isOnlyAtEnd = (symbol: string): boolean => symbol === name && !produced.has(symbol);
  const isNeeded = !finishingRules(grammar, isOnlyAtEnd).has(grammar.goals[0]!);
  const states = endings.filter(({ state, ending }) => {
    const kind = ending?.effect.outcome.kind ?? 'end';
    if (kind === 'unknown' && ending?.isForEnd) {
      log.warn(
        ending.rule,
        "this action's token can't be told from its code, so it only ends the input",
      );
    }
    if (kind === 'token') return tokens.some((token) => token.state === state);
    if (kind === 'error' && state === INITIAL) {
      log.warn(
        ending!.rule,
        'the input may always end in the default mode, though this action refuses that',
      );
    }
    return kind !== 'error' && !isNeeded;
  });
  const terminals = [...(name === undefined ? [] : [name]), ...grammar.endNames];
  return {
    terminals: new Set(terminals.filter((terminal) => used.has(terminal))),
    states: new Set(states.map(({ state }) => state)),
  };
}

/** A token that only ever ends the goal says no more than PBNF does by itself. */
export function dropFinalEnd(
  grammar: OldGrammar,
  endings: Endings,
  produced: ReadonlySet<string>,
): void {
  const [end, another] = endings.terminals;
  const goal = grammar.rules.find(({ name }) => name === grammar.goals[0])!;
  const isEnd = (element: Element | undefined): boolean =>
    element?.kind === 'symbol' && element.name === end && !element.repeat;
  if (end === undefined || another !== undefined || produced.has(end) || grammar.goals.length > 1)
    return;
  if (!goal.alternatives.every(({ elements }) => isEnd(elements.at(-1)))) return;
  if (grammar.levels.some(({ tokens }) => tokens.includes(end))) return;

  const alternatives = goal.alternatives.map((each) => ({
    ...each,
    elements: each.elements.slice(0, -1),
  }));
  const rules = grammar.rules.map((rule) =>
    rule === goal ? { ...goal, name: '', alternatives } : rule,
  );
  const left = terminalsOf({ ...grammar, rules });
  if (left.has(end) || left.has(goal.name)) return;
  goal.alternatives = alternatives;
  endings.terminals.clear();
}
