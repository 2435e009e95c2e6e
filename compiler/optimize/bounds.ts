// Interval arithmetic: the bounds of a value, from those of its operands.

import { EQUAL, GREATER, LESS, mirrored } from '../ir/condition.js';
import { INT_MAX, INT_MIN, type Block, type Instruction } from '../ir/ir.js';
import type { Facts } from './facts.js';

/** Arithmetic wraps, so bounds that leave 32 bits say nothing. */
function setBounds(value: Instruction, low: number, high: number): void {
  if (low < INT_MIN || high > INT_MAX) return;
  value.low = low | 0;
  value.high = high | 0;
}

export function boundArithmetic(value: Instruction, a: Instruction, b: Instruction): void {
  switch (value.op) {
    case 'add':
      return setBounds(value, a.low + b.low, a.high + b.high);
    case 'subtract':
      return setBounds(value, a.low - b.high, a.high - b.low);
    case 'multiply':
      if (a.low >= 0 && b.low >= 0) setBounds(value, a.low * b.low, a.high * b.high);
      return;
    case 'divide':
      if (b.low > 0) setBounds(value, Math.min(0, a.low / b.low), Math.max(0, a.high / b.low));
      return;
    case 'remainder': {
      const most = Math.max(-b.low, b.high, 1) - 1;
      return setBounds(value, a.low < 0 ? -most : 0, Math.min(most, Math.max(0, a.high)));
    }
  }
}

export function resolved(value: Instruction): Instruction {
  return value.replacement ?? value;
}

/** Whether `value` is its first operand less a constant, with no wrapping. */
export function isDecrement(value: Instruction): boolean {
  return value.op === 'add' && value.b!.high < 0 && value.a!.low + value.b!.low >= INT_MIN;
}

/**
 * Bounds the counter of a loop such as `while (i < n) { ...; i = i + 1; }`. It moves one way from
 * its first value, provided that the loop's test stops it before it can wrap.
 */
export function boundCounter(header: Block, counter: Instruction, facts: Facts): void {
  const [preheader, latch] = header.predecessors;
  const test = header.exit;
  if (latch === undefined || test.op !== 'branch' || header.otherwise!.index <= latch.index) return;
  if (test.a !== counter && test.b !== counter) return;
  const update = latch.exit.args[counter.immediate]!;
  if (update.a !== counter || (update.op !== 'add' && update.op !== 'subtract')) return;

  const first = preheader!.exit.args[counter.immediate]!;
  const limit = resolved(test.a === counter ? test.b! : test.a!);
  const condition = test.a === counter ? test.condition : mirrored(test.condition);
  const gap = condition & EQUAL ? 0 : 1;
  const step = resolved(update.b!);
  const leastStep = update.op === 'add' ? step.low : -step.high;
  const mostStep = update.op === 'add' ? step.high : -step.low;

  if (leastStep >= 0 && !(condition & GREATER)) {
    setBounds(counter, first.low, Math.max(first.high, limit.high - gap + mostStep));
  } else if (mostStep <= 0 && !(condition & LESS) && limit.low + gap + leastStep >= INT_MIN) {
    setBounds(counter, Math.min(first.low, limit.low + gap + leastStep), first.high);
    if (isDecrement(first)) facts.assume(counter, LESS, first.a!);
  }
}
