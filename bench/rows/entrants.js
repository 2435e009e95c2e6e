// Ways to declare rows and their contenders.

import { raceWarm } from '../harness/race.js';

/** The pace for contenders that differ by a few percent. */
export const CLOSE_RACE = { timedTurns: 20 };

/** Our parser on a string, and on the same text as bytes. */
export function bothForms(name, work, more = {}) {
  return [
    { name, work, ...more },
    { name: `${name}, bytes`, work, form: 'bytes', ...more },
  ];
}

/** A row that races its contenders, which all take the properties in `common`, and then judges. */
export function raceRow({ name, title, common, contenders, judge, race = raceWarm, pace }) {
  async function run(settings) {
    const entrants = contenders.map((contender) => ({ ...common, ...contender }));
    const { timings, notes } = await race(entrants, settings, pace);
    return { timings, notes, targets: judge(timings) };
  }
  return { name, title, run };
}
