import { systemErrorReason } from '../../terminal/index.js';

export const EXIT_TROUBLE = 2;

/** A wrong call, or a file or tool that fails us: anything but a fault in the program. */
export class Trouble extends Error {
  readonly notes: readonly string[];

  constructor(message: string, ...notes: string[]) {
    super(message);
    this.notes = notes;
  }
}

/** Does `work`, and turns a refusal by the system into "cannot `aim`: why". */
export async function attempt<Result>(
  aim: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const reason = systemErrorReason(error);
    if (reason === undefined) throw error;
    throw new Trouble(`cannot ${aim}: ${reason}`);
  }
}
