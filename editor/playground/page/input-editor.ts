// The editor of the input: colours, errors and repairs from the worker's parse, and completion.

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState, StateEffect, StateField, type Range } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import type { DecorationSet, ViewUpdate } from '@codemirror/view';
import type { Span } from '../../../generator/model/diagnostic.js';
import type { Completion } from '../../../runtime/index.js';
import { NODE_FORMS, TOKEN_LOOKS } from '../protocol.js';
import type { FlatTree, Parse, Tokens } from '../protocol.js';
import { element } from './dom.js';
import { clamp, createEditor, markOf } from './editor.js';
import { firstEndingAfter } from './spans.js';

const MAX_REPAIRS_MARKED = 1000;

const setTokens = StateEffect.define<Tokens | undefined>();
const setRepairs = StateEffect.define<DecorationSet>();
const setPointed = StateEffect.define<DecorationSet>();

/** Decorations that an effect sets, and that move with the text until the next one. */
function decorationsSetBy(effect: typeof setRepairs): StateField<DecorationSet> {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      effects.find((each) => each.is(effect))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** Only what can be seen is coloured, so a long input costs no more than a short one. */
class Colours {
  decorations = Decoration.none;
  #tokens: Tokens | undefined;

  update({ view, transactions, changes, docChanged, viewportChanged }: ViewUpdate): void {
    const fresh = transactions.flatMap(({ effects }) => effects).find((each) => each.is(setTokens));
    if (fresh || docChanged) this.#tokens = fresh?.value as Tokens | undefined;
    const isDue = fresh || (viewportChanged && this.#tokens);
    this.decorations = isDue ? this.#paint(view) : this.decorations.map(changes);
  }

  #paint({ visibleRanges }: EditorView): DecorationSet {
    if (!this.#tokens) return Decoration.none;
    const { starts, ends, looks } = this.#tokens;
    const ranges: Range<Decoration>[] = [];
    for (const { from, to } of visibleRanges) {
      for (
        let i = firstEndingAfter(this.#tokens, from);
        i < starts.length && starts[i]! < to;
        i++
      ) {
        const look = TOKEN_LOOKS[looks[i]!];
        if (look === 'plain' || starts[i] === ends[i]) continue;
        ranges.push(markOf(`is-${look}`).range(Math.max(starts[i]!, from), Math.min(ends[i]!, to)));
      }
    }
    return Decoration.set(ranges);
  }
}

class Insertion extends WidgetType {
  readonly #token: string;

  constructor(token: string) {
    super();
    this.#token = token;
  }

  override eq(other: Insertion): boolean {
    return other.#token === this.#token;
  }

  toDOM(): HTMLElement {
    const title = 'Recovery inserted this';
    return Object.assign(element('span', 'inserted', this.#token), { title });
  }
}

export interface InputListeners {
  onChange(): void;
  onCursor(): void;
  complete(offset: number): Promise<Completion | undefined>;
}

export function createInputEditor(parent: HTMLElement, listeners: InputListeners): EditorView {
  async function complete({ pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    // An input that stops even recovery has its error shown already.
    const found = await listeners.complete(pos).catch(() => undefined);
    if (!found || !(explicit || /\w$/.test(found.word))) return null;
    const { start, word, expected } = found;
    // A popup for a word that is already whole would only swallow the next Enter.
    if (!explicit && expected.some(({ text }) => text === word)) return null;
    const spelt = expected.flatMap(({ text }) => (text?.trim() ? text : []));
    const others = explicit ? expected.filter(({ text }) => text === undefined) : [];
    const options = [
      ...spelt.map((label) => ({ label })),
      ...others.map(({ name }) => ({ label: name, detail: 'any such token', apply: word })),
    ];
    return { from: start, options, filter: false };
  }

  return createEditor(parent, 'Input', [
    // A grammar may tell CR from LF, so neither is changed.
    EditorState.lineSeparator.of('\n'),
    ViewPlugin.fromClass(Colours, { decorations: ({ decorations }) => decorations }),
    decorationsSetBy(setRepairs),
    decorationsSetBy(setPointed),
    autocompletion({ override: [complete], icons: false }),
    EditorView.updateListener.of(({ docChanged, selectionSet }) => {
      if (docChanged) listeners.onChange();
      else if (selectionSet) listeners.onCursor();
    }),
  ]);
}

/** The parse must be of the text that the editor holds. */
export function markParse(view: EditorView, parse: Parse | undefined): void {
  const diagnostics = (parse?.errors ?? []).map((error): Diagnostic => ({
    ...clamp(view, error),
    severity: 'error',
    message: error.message,
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics), {
    effects: [
      setTokens.of(parse?.tokens),
      setRepairs.of(parse?.errors.length ? repairsIn(parse.tree) : Decoration.none),
      setPointed.of(Decoration.none),
    ],
  });
}

function repairsIn({ forms, starts, ends, types, names }: FlatTree): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (let i = 0; i < forms.length && ranges.length < MAX_REPAIRS_MARKED; i++) {
    const [form, start, end] = [NODE_FORMS[forms[i]!], starts[i]!, ends[i]!];
    if (form === 'skipped' && end > start) ranges.push(markOf('skipped').range(start, end));
    if (form !== 'inserted') continue;
    ranges.push(
      Decoration.widget({ widget: new Insertion(names[types[i]!]!), side: 1 }).range(start),
    );
  }
  return Decoration.set(ranges, true);
}

/** Marks the text of what is pointed at. */
export function point(view: EditorView, span: Span | undefined, scrolls: boolean): void {
  const { from, to } = clamp(view, span ?? { start: 0, end: 0 });
  const marked = Decoration.set(to > from ? markOf('pointed').range(from, to) : []);
  view.dispatch({
    effects: [setPointed.of(marked), ...(span && scrolls ? [EditorView.scrollIntoView(from)] : [])],
  });
}
