// The three panes: sends each change to the worker, and shows what comes back.

import type { EditorView } from '@codemirror/view';
import { resolvePath } from '../../../generator/resolve-path.js';
import { survey, type Survey } from '../../pbnf/survey.js';
import type { Draft, Outcome } from '../protocol.js';
import { byId } from './dom.js';
import { replaceText } from './editor.js';
import { createGrammarEditor, detailsOf, markProblems } from './grammar-editor.js';
import { createInputEditor, markParse } from './input-editor.js';
import { Output } from './output.js';
import { listProblems, MAX_LISTED, showStatus } from './problem-list.js';
import type { Runner } from './runner.js';

export class Playground {
  readonly #runner: Runner;
  /** The files that any draft may import. */
  readonly #library: Draft['imports'];
  readonly #grammar: EditorView;
  readonly #input: EditorView;
  readonly #output: Output;
  readonly #goal = byId<HTMLSelectElement>('goal');
  #rest: Omit<Draft, 'grammar' | 'input'> = { name: '', imports: {} };
  #turn = 0;

  constructor(runner: Runner, library: Draft['imports'], onEdit: () => void) {
    this.#runner = runner;
    this.#library = library;
    const onChange = (): void => {
      this.#refresh();
      onEdit();
    };
    this.#grammar = createGrammarEditor(byId('grammar'), onChange, (file) => this.#importsOf(file));
    this.#input = createInputEditor(byId('input'), {
      onChange,
      onCursor: () => this.#output.followCursor(),
      complete: (offset) => runner.call('complete', this.#job(), offset),
    });
    this.#output = new Output(this.#grammar, this.#input, () => this.#refresh());
    this.#goal.onchange = () => {
      this.#rest = { ...this.#rest, start: this.#goal.value };
      onChange();
    };
  }

  get draft(): Draft {
    const [grammar, input] = [this.#grammar.state.doc.toString(), this.#input.state.doc.toString()];
    return { ...this.#rest, grammar, input };
  }

  /** `isUndoable` unless it is the first. */
  open({ grammar, input, ...rest }: Draft, isUndoable: boolean): void {
    this.#rest = rest;
    byId('grammar-name').textContent = rest.name;
    document.title = `${rest.name} – dilgen playground`;
    this.#output.unfold();
    replaceText(this.#grammar, grammar, isUndoable);
    replaceText(this.#input, input, isUndoable);
    this.#refresh();
  }

  /** Nothing if the grammar has errors. */
  generate(): Promise<string | undefined> {
    return this.#runner.call('module', this.#job());
  }

  #job(): Draft {
    return { ...this.draft, imports: this.#files() };
  }

  #files(): Draft['imports'] {
    return { ...this.#library, ...this.#rest.imports };
  }

  #importsOf(root: Survey): Survey[] {
    const texts = new Map(Object.entries(this.#files()));
    const files = new Map([[this.#rest.name, root]]);
    for (const [importer, { imports }] of files) {
      for (const name of imports.map(({ path }) => resolvePath(path, importer))) {
        if (!files.has(name)) files.set(name, survey(texts.get(name) ?? ''));
      }
    }
    return [...files.values()].slice(1);
  }

  /** Several changes in one go, as when a draft is opened, make one run. */
  #refresh(): void {
    const turn = ++this.#turn;
    document.body.ariaBusy = 'true';
    queueMicrotask(() => turn === this.#turn && void this.#run(turn));
  }

  async #run(turn: number): Promise<void> {
    const job = this.#job();
    try {
      const outcome = await this.#runner.call('run', job, this.#output.view);
      if (outcome && turn === this.#turn) this.#show(outcome, job);
    } catch (error) {
      if (turn !== this.#turn) return;
      this.#output.show({ problems: [], isStale: false }, '');
      showStatus('output', 'error', (error as Error).message);
    }
    if (turn === this.#turn) document.body.ariaBusy = 'false';
  }

  #show(outcome: Outcome, { input, start }: Draft): void {
    const { problems, parse, summary = '', goals = [] } = outcome;
    markProblems(this.#grammar, problems.slice(0, MAX_LISTED));
    const listed = problems.map(({ place, notes, ...problem }) => {
      return { ...place, ...problem, details: detailsOf(notes).join('\n') };
    });
    listProblems('grammar', this.#grammar, listed, summary);

    markParse(this.#input, parse);
    const errors = (parse?.errors ?? []).map((error) => ({ ...error, severity: 'error' as const }));
    listProblems('input', this.#input, errors, parse ? 'Valid' : '');

    this.#goal.replaceChildren(
      ...goals.map((name) => new Option(name, name, false, name === start)),
    );
    this.#goal.parentElement!.hidden = goals.length < 2;
    this.#output.show(outcome, input);
    if (this.#input.hasFocus) this.#output.followCursor();
  }
}
