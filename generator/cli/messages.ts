// Everything that goes to standard error, and the exit code that follows from it.

import {
  EncodingError,
  escapeControls,
  renderMessage,
  styleFor,
  systemErrorReason,
  type Message,
  type Subject,
} from '../../terminal/index.js';
import { ReplayError } from '../trace/replay-error.js';

/** A fault in the grammar or the input, or a stale output. */
export const EXIT_FAULT = 1;
/** A wrong call, or a file that can't be read or written. */
export const EXIT_TROUBLE = 2;
/** A bug of ours: `EX_SOFTWARE` in sysexits.h. */
const EXIT_BUG = 70;

/** A wrong call, or a file that can't be read or written. */
export class CommandError extends Error {
  readonly advice: string | undefined;

  constructor(message: string, advice?: string) {
    super(message);
    this.advice = advice;
  }
}

/** Makes what the system refused a `CommandError`; any other error is returned as it is. */
export function explainSystemError(error: unknown, attempt: string): unknown {
  const reason = systemErrorReason(error);
  return reason === undefined ? error : new CommandError(`cannot ${attempt}: ${reason}`);
}

/** The run goes on, and ends with the gravest code that was raised. */
export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

export function show(message: Message, subject: Subject): void {
  process.stderr.write(renderMessage(message, subject, styleFor(process.stderr, process.env)));
}

/** Shows an error in the grammar or the input. */
export function reportFault(fault: Omit<Message, 'severity'>, subject: Subject): void {
  show({ ...fault, severity: 'error' }, subject);
  raiseExitCode(EXIT_FAULT);
}

/** Shows an `EncodingError` in the named file, and throws any other error on. */
export function reportEncodingError(error: unknown, name: string): void {
  if (!(error instanceof EncodingError)) throw error;
  reportFault(error.diagnostic, { name, source: error.source });
}

/** Shows what stopped a job. Only a bug of ours gets a stack trace. */
export function reportFailure(error: unknown): void {
  if (error instanceof ReplayError) return reportFailure(new CommandError(error.message));
  const isBug = !(error instanceof CommandError);
  const message = isBug ? 'internal error; please report it' : error.message;
  const detail = isBug ? (error instanceof Error && error.stack) || String(error) : error.advice;
  show(
    { severity: 'error', message, notes: detail ? [{ message: detail }] : [] },
    { name: 'dilgen' },
  );
  raiseExitCode(isBug ? EXIT_BUG : EXIT_TROUBLE);
}

/** Runs a long job under a line, on a terminal only, that names its current stage. */
export async function withProgress<Result>(
  title: string,
  job: (onProgress: (stage: string) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY) return job(() => {});
  let shown = '';
  const replaceLine = (text: string): void => {
    stderr.write(`\r${' '.repeat(shown.length)}\r${text}`);
    shown = text;
  };
  // Only a line that doesn't wrap can be wiped.
  const width = styleFor(stderr, process.env).width - 1;
  try {
    return await job((stage) => replaceLine(escapeControls(`${title}: ${stage}...`).slice(-width)));
  } finally {
    replaceLine('');
  }
}
