// Keeps the diagnostics of every open file up to date, and remembers their node types.

import { dirname, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import { blameImport, type Problem } from '../pbnf/problems.js';
import type { Job, Types } from './check.js';
import type { Checker } from './checker.js';
import { SourceFile, type Workspace } from './workspace.js';

/** In milliseconds: the pause in typing that starts a check. */
const QUIET_TIME = 100;
/** How long an outdated check may still run. Ending it costs a warm thread. */
const GRACE_TIME = 500;

export class Diagnostics {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  readonly #checker: Checker;
  /** By URI: the files that were last checked for it, and the last types that could be found. */
  readonly #known = new Map<string, { files: SourceFile[]; types: Types | undefined }>();
  #round = Promise.resolve();
  #outdated = new AbortController();

  constructor(connection: Connection, workspace: Workspace, checker: Checker) {
    this.#connection = connection;
    this.#workspace = workspace;
    this.#checker = checker;
  }

  /** Checks each open file whose grammar has changed. */
  refresh(): void {
    this.#outdated.abort();
    const { signal } = (this.#outdated = new AbortController());
    this.#round = Promise.all([this.#round, sleep(QUIET_TIME)]).then(async () => {
      for (const file of this.#workspace.openFiles) {
        if (!signal.aborted) await this.#update(file, signal);
      }
    });
  }

  forget(uri: string): void {
    this.#known.delete(uri);
    void this.#connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** While the grammar is broken, those from when it last was whole. */
  async typesOf({ uri }: SourceFile): Promise<Types | undefined> {
    await Promise.race([this.#round, sleep(QUIET_TIME + GRACE_TIME)]);
    return this.#known.get(uri)?.types;
  }

  async #update(file: SourceFile, outdated: AbortSignal): Promise<void> {
    const { uri } = file;
    const stop = new AbortController();
    const stopSoon = (): void => void setTimeout(() => stop.abort(), GRACE_TIME);
    outdated.addEventListener('abort', stopSoon);
    let diagnostics: Diagnostic[];
    try {
      const files = this.#workspace.contextOf(file);
      const known = this.#known.get(uri);
      if (known?.files.length === files.length && files.every((f, i) => f === known.files[i]))
        return;
      const { problems, types } = await this.#checker.run(this.#jobFor(files), stop.signal);
      if (outdated.aborted) return;
      this.#known.set(uri, { files, types: types ?? known?.types });
      diagnostics = this.#shownOn(file, files, problems).map((each) => convert(each, files));
    } catch (error) {
      if (outdated.aborted) return;
      this.#known.delete(uri);
      const message = `internal error; please report it\n${(error as Error).stack}`;
      diagnostics = [{ range: file.range({ start: 0, end: 0 }), message, source: 'dilgen' }];
    } finally {
      outdated.removeEventListener('abort', stopSoon);
    }
    void this.#connection.sendDiagnostics({ uri, diagnostics });
  }

  #jobFor(files: readonly SourceFile[]): Job {
    const entries = files.map((file) => {
      const imports = file.survey.imports.map((link) => {
        const found = this.#workspace.follow(file, link);
        return [link.path, found instanceof SourceFile ? found.name : found] as const;
      });
      return [file.name, { text: file.survey.text, imports: new Map(imports) }] as const;
    });
    return { root: files[0]!.name, files: new Map(entries) };
  }

  /** Its own problems, and the errors of what it imports. */
  #shownOn(file: SourceFile, files: SourceFile[], problems: readonly Problem[]): Problem[] {
    const ways = file.survey.imports.map((link) => {
      const found = this.#workspace.follow(file, link);
      return { link, reached: found instanceof SourceFile ? this.#workspace.grammarOf(found) : [] };
    });
    return problems.flatMap((problem) => {
      const home = files.find(({ name }) => name === problem.place.file)!;
      if (home === file) return problem;
      const way = ways.find(({ reached }) => reached.includes(home));
      if (!way || problem.severity !== 'error') return [];
      const name = relative(dirname(file.name), home.name);
      return blameImport(problem, { ...way.link, file: file.name }, name, home.survey.text);
    });
  }
}

function convert(problem: Problem, files: readonly SourceFile[]): Diagnostic {
  const { severity, message, place, origin, notes } = problem;
  const named = (wanted: string): SourceFile => files.find(({ name }) => name === wanted)!;
  return {
    source: 'dilgen',
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: named(place.file).range(place),
    // Many clients show no related information, and a conflict's example is in its notes.
    message: [message, ...notes.map((note) => note.message.replaceAll('\n', '\n  '))].join('\n'),
    relatedInformation: [{ message: 'it lies here', place: origin }, ...notes].flatMap(
      ({ message, place }) =>
        place
          ? { location: named(place.file).location(place), message: message.split('\n')[0]! }
          : [],
    ),
  };
}
