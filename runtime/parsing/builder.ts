// What the hard-coded `build` needs in order to make nodes.

import { ENTRY_SIZE } from '../format.js';
import { indexAt } from '../input/pieces.js';
import { textBetween, tokenOf } from '../scanning/reader.js';
import type { Action, ActionMap, ParserState } from './state.js';
import type { Spanned } from '../types.js';

/** A node that may yet get its `loc`. */
export interface Draft extends Spanned {
  loc?: unknown;
  [field: string]: unknown;
}

/** The user's action for a type, as against a method that all objects inherit. */
export function actionFor(actions: ActionMap, type: string): Action | undefined {
  const action = actions[type];
  if (typeof action !== 'function' || action === (Object.prototype as ActionMap)[type]) {
    return undefined;
  }
  return type === 'constructor' && !Object.hasOwn(actions, type) ? undefined : action;
}

/** What takes a node's place: its action's value, or else the node. */
export function applyAction(actions: ActionMap, type: string, node: object): unknown {
  const action = actionFor(actions, type);
  return action === undefined ? node : action.call(actions, node);
}

/**
 * For a node with no action. V8 leaves out a call that has never been made, and then needn't
 * allocate a node that its action only takes apart.
 */
export function asIs(node: object): unknown {
  return node;
}

/** The text between two of the tape's offsets. */
export function tokenText(parser: ParserState, from: number, to: number): string {
  const { text } = parser;
  return text !== undefined ? text.slice(from, to) : mappedText(parser, from, to);
}

function mappedText(parser: ParserState, from: number, to: number): string {
  const { loaded, base } = parser;
  if (loaded?.start !== base || base + to > loaded.end || from < 0)
    return textBetween(parser, base + from, base + to);
  const text = loaded.text.slice(indexAt(loaded, base + from), indexAt(loaded, base + to));
  return parser.detach?.(text) ?? text;
}

/** A new array of the values in a range. */
export function listOf(values: readonly unknown[], from: number, to: number): unknown[] {
  // Most lists are short, and a literal costs a fraction of a call to `slice`.
  const length = to - from;
  if (length < 2) return length === 0 ? [] : [values[from]];
  if (length === 2) return [values[from], values[from + 1]];
  return length === 3 ? [values[from], values[from + 1], values[from + 2]] : values.slice(from, to);
}

export function reportSkipped(parser: ParserState, token: number, from: number, to: number): void {
  parser.options.onSkip?.(tokenOf(parser, token, parser.base + from, parser.base + to));
}

/** Performs one step. `build` reads it before any action runs, so parsers can share its place. */
export function performStep(parser: ParserState, step: number, start: number, end: number): void {
  if (step === 0 || !parser.building) return;
  const { tape } = parser.machine;
  const at = tape.length - ENTRY_SIZE;
  tape[at] = step;
  tape[at + 1] = parser.sp - 1;
  tape[at + 2] = 0;
  tape[at + 3] = end - start;
  parser.base = start;
  parser.text = undefined;
  parser.build(parser, at, at + ENTRY_SIZE);
}
