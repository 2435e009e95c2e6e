// A grammar and what it imports lie end to end in one text, so that a span stays two offsets.

/** One file's part of the whole text. A line end parts it from the next. */
export interface GrammarFile {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface Sources {
  /** The text of all the files, which all spans index. */
  readonly source: string;
  /** The first is the grammar itself, and starts at 0. */
  readonly files: readonly GrammarFile[];
}

/**
 * Finds the file that `%import` names in the file called `importer`. One file must always get the
 * same name. A `fault` says why there is no such file.
 */
export type ImportReader = (
  path: string,
  importer: string,
) => { readonly name: string; readonly text: string } | { readonly fault: string };

export function fileAt(files: readonly GrammarFile[], offset: number): GrammarFile {
  return files.findLast(({ start }) => start <= offset)!;
}
