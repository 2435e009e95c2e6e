// `--start RULE`: which of a grammar's goals to parse.

import type { Grammar } from '../model/grammar.js';
import { CommandError } from './messages.js';

/** What is wrong with this choice of goal, if anything. */
export function goalFault(
  { goals }: Grammar,
  start: string | undefined,
): { message: string; advice: string } | undefined {
  const names = goals.map(({ name }) => name);
  if (start === undefined || names.includes(start)) return undefined;
  return {
    message: `the grammar has no goal '${start}'; it has ${names.join(', ')}`,
    advice: 'a rule becomes a goal when %start names it',
  };
}

export function checkGoal(grammar: Grammar, start: string | undefined): void {
  const fault = goalFault(grammar, start);
  if (fault) throw new CommandError(fault.message, fault.advice);
}

/** The option `start` for that choice. A parser with one goal has no such option. */
export function startOption({ goals }: Grammar, start: string | undefined): string | undefined {
  return goals.length > 1 ? start : undefined;
}
