// A target is a measured figure beside the bound that it must keep.

import { median } from './statistics.js';

export const atLeast = (label, value, bound, unit = '×') => ({
  label,
  value,
  bound,
  unit,
  sense: 'at least',
  met: value >= bound,
});

export const atMost = (label, value, bound, unit = '×') => ({
  label,
  value,
  bound,
  unit,
  sense: 'at most',
  met: value <= bound,
});

export const holds = (label, met) => ({ label, met });

/** Undefined for a contender that was skipped. */
export const timingOf = (timings, name) => timings.find((timing) => timing.name === name);

/** One time over another. Samples of one turn are compared, since they met the same noise. */
export const timeRatio = (a, b) => median(a.samples.map((ms, turn) => ms / b.samples[turn]));

/** A target for how many times as fast one contender is as another; none if that one was skipped. */
export function faster(timings, ours, theirs, bound) {
  const other = timingOf(timings, theirs);
  if (other === undefined) return [];
  return [atLeast(`${ours} against ${theirs}`, timeRatio(other, timingOf(timings, ours)), bound)];
}
