// The grammar files that the server knows, open or on disk, and which of them import which.

import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import type { Location, Range, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../generator/model/diagnostic.js';
import { MAX_GRAMMAR_BYTES } from '../../generator/read/limits.js';
import { decodeText, EncodingError, systemErrorReason } from '../../terminal/index.js';
import { survey, type Import, type Survey } from '../pbnf/survey.js';

export class SourceFile {
  /** The same however the file is reached: its real path, or its URI if it has none. */
  readonly name: string;
  /** As the client spells it, if it is open. */
  readonly uri: string;
  readonly lines: TextDocument;
  #survey: Survey | undefined;

  constructor(name: string, uri: string, text: string) {
    this.name = name;
    this.uri = uri;
    this.lines = TextDocument.create(uri, 'pbnf', 0, text);
  }

  get survey(): Survey {
    return (this.#survey ??= survey(this.lines.getText()));
  }

  range({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  location(span: Span): Location {
    return { uri: this.uri, range: this.range(span) };
  }
}

export interface Fault {
  readonly fault: string;
}

/** Not every client reports new files, so a listing is trusted only for this many milliseconds. */
const LISTING_LIFE = 2000;
/** A workspace may be a whole home folder, so a listing also lives this many times what it took. */
const LISTING_THRIFT = 100;
const MAX_FOLDER_DEPTH = 8;

export class Workspace {
  /** As URIs. They are searched for grammars that import an open one. */
  folders: readonly string[] = [];
  readonly #open = new Map<string, SourceFile>();
  readonly #stored = new Map<string, { stamp: string; file: SourceFile }>();
  #listing: { names: string[]; expiry: number } | undefined;

  constructor(documents: TextDocuments<TextDocument>) {
    documents.onDidChangeContent(({ document }) => {
      const name = nameOf(document.uri);
      this.#open.set(name, new SourceFile(name, document.uri, document.getText()));
    });
    documents.onDidClose(({ document }) => this.#open.delete(nameOf(document.uri)));
    documents.onDidOpen(() => this.forgetListing());
  }

  forgetListing(): void {
    this.#listing = undefined;
  }

  get openFiles(): SourceFile[] {
    return [...this.#open.values()];
  }

  openFile(uri: string): SourceFile | undefined {
    return this.#open.get(nameOf(uri));
  }

  /** The file that an `%import` names. An open one counts with its unsaved text. */
  follow(importer: SourceFile, { path }: Pick<Import, 'path'>): SourceFile | Fault {
    if (!importer.uri.startsWith('file:')) return { fault: 'save this grammar first' };
    if (path.includes('\0')) return { fault: 'no file has such a name' };
    return this.#read(realPathOf(resolve(dirname(importer.name), path)));
  }

  /** A file, and then all that it imports however indirectly. */
  grammarOf(root: SourceFile): SourceFile[] {
    const files = new Set([root]);
    for (const file of files) {
      for (const link of file.survey.imports) {
        const found = this.follow(file, link);
        if (found instanceof SourceFile) files.add(found);
      }
    }
    return [...files];
  }

  /** Each known file that imports something, with its imports. */
  grammarsWithImports(): SourceFile[][] {
    return [...new Set([...this.#open.keys(), ...this.#list()])]
      .map((name) => this.#read(name))
      .filter((file) => file instanceof SourceFile)
      .filter((file) => file.lines.getText().includes('%import'))
      .map((file) => this.grammarOf(file));
  }

  /**
   * The grammar in which a file makes sense. That is its own, unless it has no rule or uses names
   * that only an importer defines.
   */
  contextOf(file: SourceFile): SourceFile[] {
    const own = this.grammarOf(file);
    const missing = countMissing(file, own);
    const hasRule = own.some(({ survey }) => survey.words.some(({ kind }) => kind === 'rule'));
    if (hasRule && missing === 0) return own;
    const [best] = this.grammarsWithImports()
      .filter((files) => files.includes(file) && (!hasRule || countMissing(file, files) < missing))
      .sort((a, b) => b.length - a.length);
    return best ?? own;
  }

  #list(): string[] {
    const now = Date.now();
    if (this.#listing && now < this.#listing.expiry) return this.#listing.names;
    const search = (cwd: string, pattern: string): string[] =>
      globSync(pattern, {
        cwd,
        absolute: true,
        deep: MAX_FOLDER_DEPTH,
        followSymbolicLinks: false,
        ignore: '**/node_modules',
      });
    const onDisk = (uri: string): boolean => uri.startsWith('file:');
    const names = [
      ...this.folders.filter(onDisk).flatMap((uri) => search(nameOf(uri), '**/*.pbnf')),
      ...this.openFiles.flatMap(({ uri, name }) =>
        onDisk(uri) ? search(dirname(name), '*.pbnf') : [],
      ),
    ].map(realPathOf);
    this.#listing = { names, expiry: now + LISTING_LIFE + LISTING_THRIFT * (Date.now() - now) };
    return names;
  }

  #read(name: string): SourceFile | Fault {
    const open = this.#open.get(name);
    if (open) return open;
    try {
      const status = statSync(name);
      if (!status.isFile()) return { fault: 'it is not a plain file' };
      if (status.size > MAX_GRAMMAR_BYTES) return { fault: 'it is far too large' };
      const stamp = `${status.mtimeMs} ${status.size}`;
      if (this.#stored.get(name)?.stamp !== stamp) {
        const file = new SourceFile(name, pathToFileURL(name).href, decodeText(readFileSync(name)));
        this.#stored.set(name, { stamp, file });
      }
      return this.#stored.get(name)!.file;
    } catch (error) {
      const fault = error instanceof EncodingError ? error.message : systemErrorReason(error);
      if (fault === undefined) throw error;
      return { fault };
    }
  }
}

/** How many mentions in a file have no definition in those files. */
function countMissing(file: SourceFile, files: readonly SourceFile[]): number {
  const definitions = files.flatMap(({ survey }) =>
    survey.words.filter(({ role }) => role === 'definition'),
  );
  const defined = new Set(definitions.map(({ kind, text }) => `${kind} ${text}`));
  return file.survey.words.filter(
    ({ kind, text }) =>
      (kind === 'rule' || kind === 'token' || kind === 'fragment') &&
      !defined.has(`${kind} ${text}`),
  ).length;
}

function nameOf(uri: string): string {
  try {
    return realPathOf(fileURLToPath(uri));
  } catch {
    return uri;
  }
}

/** A file that isn't saved yet keeps the path that it was given. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
