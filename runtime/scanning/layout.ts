// What indentation and inserted tokens remember about the lines so far.

/** An open level of indentation. */
export interface Level {
  /** In columns, with a tab stop at every eighth. */
  readonly width: number;
  /** In characters. Where the two measures disagree, the meaning depends on the size of a tab. */
  readonly length: number;
  /** Recovery has kept its `Indent` from the parser, or has given its `Dedent` already. */
  readonly silent: boolean;
  readonly below: Level | undefined;
}

export interface Layout {
  readonly levels: Level | undefined;
  /** How many brackets are open. */
  readonly brackets: number;
  /** Where the line began, until it has a token. Then -1. */
  readonly lineStart: number;
  /** What the parser is given for the token that led to this. */
  readonly gives: number;
  /** Recovery has closed the brackets in which a line's end was skipped. */
  readonly owesNewline: boolean;
  /** The last token that the parser was given, and whether a line break has come since. */
  readonly last: number;
  readonly broke: boolean;
  /** Whether `%end`'s token has been given. */
  readonly ended?: true;
}

const FIRST_LAYOUT: Layout = {
  levels: undefined,
  brackets: 0,
  lineStart: 0,
  gives: 0,
  owesNewline: false,
  last: 0,
  broke: false,
};

export function layoutOf(holder: { readonly layout: object | undefined }): Layout {
  return (holder.layout as Layout | undefined) ?? FIRST_LAYOUT;
}
