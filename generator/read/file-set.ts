// The files that are read, and the two orders that imports put them in.

import { fileAt, type GrammarFile, type Sources } from '../model/files.js';
import { indexIn } from '../model/transitions.js';

export class FileSet implements Sources {
  source = '';
  readonly files: GrammarFile[] = [];
  /** In the order in which their last statements were read. */
  readonly #finished = new Map<GrammarFile, number>();
  /** Ascending: where a file starts, or goes on after an import. */
  readonly #resumptions: number[] = [];
  /** For each of those, how many came before it in reading. */
  readonly #turns: number[] = [];
  readonly #origins = new Map<number, number>();

  add(name: string, text: string): GrammarFile {
    if (this.files.length > 0) this.source += '\n';
    const file = { name, start: this.source.length, end: this.source.length + text.length };
    this.source += text;
    this.files.push(file);
    this.resumeAt(file.start);
    return file;
  }

  resumeAt(offset: number): void {
    const place = this.#resumptions.findLastIndex((earlier) => earlier <= offset) + 1;
    this.#turns.splice(place, 0, this.#turns.length);
    this.#resumptions.splice(place, 0, offset);
  }

  finish(file: GrammarFile): void {
    this.#finished.set(file, this.#finished.size);
  }

  /** From now on the name at `offset` counts as standing where the one that it replaces did. */
  replace(replaced: number, offset: number): void {
    this.#origins.set(offset, this.originOf(replaced));
  }

  originOf(offset: number): number {
    return this.#origins.get(offset) ?? offset;
  }

  /** Orders offsets as if each imported file stood in place of its `%import`. */
  placeOf(offset: number): number {
    const origin = this.originOf(offset);
    const next = indexIn(this.#resumptions, origin);
    const stretch = this.#resumptions[next]! > origin ? next - 1 : next;
    return this.#turns[stretch]! * (this.source.length + 1) + origin;
  }

  /** The same within a file. An importer ranks above its imports, and a later import above an earlier. */
  rankOf(offset: number): number {
    return this.#finished.get(fileAt(this.files, offset))!;
  }

  isImported(offset: number): boolean {
    return offset > this.files[0]!.end;
  }
}
