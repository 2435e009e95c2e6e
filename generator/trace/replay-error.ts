/** The moves of a parse can't be shown. It has a file of its own, since every command loads it. */
export class ReplayError extends Error {}
