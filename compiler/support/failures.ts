// Reporting a run-time error, and ending the program.

import type { Library } from './library.js';
import type { Routine, Value } from './routine.js';
import { FAIL } from './symbols.js';
import type { System } from './system.js';

const REPORT = 'dil.fail';
const RUN_TIME_ERROR_STATUS = 70;

/** Ends a path with an error. `line` may be null, and the message may show two ints with `%d`. */
export function fail(
  library: Library,
  r: Routine,
  line: Value | null,
  message: string,
  details: [Value, Value] = [0, 0],
): void {
  const format = `%s${line === null ? '' : ':%d'}: runtime error: ${message}\n`;
  r.call(REPORT, [line ?? 0, library.string(r, format), ...details]);
  r.return();
}

export function defineFailures(library: Library, system: System, fileName: string): void {
  library.define(FAIL.null, (r) => fail(library, r, r.param('int'), 'null access'));
  library.define(FAIL.zero, (r) => fail(library, r, r.param('int'), 'division by zero'));
  library.define(FAIL.negative, (r) => fail(library, r, r.param('int'), 'negative array length'));

  library.define(FAIL.index, (r) => {
    const [line, index, array] = [r.param('int'), r.param('int'), r.param('pointer')];
    r.when(array, '==', 0, () => r.tailCall(FAIL.null, line));
    const message = 'index %d is out of range for an array of length %d';
    fail(library, r, line, message, [index, r.load('int', array)]);
  });

  library.define(REPORT, (r) => {
    const [line, format] = [r.param('int'), r.param('pointer')];
    const details = [r.param('int'), r.param('int')];
    r.probeStack();
    r.callC('fflush', 0);
    const stream = r.libraryVariable(system.stderr);
    r.callC('fprintf', stream, format, library.string(r, fileName), line, ...details);
    r.callC('exit', RUN_TIME_ERROR_STATUS);
  });
}
