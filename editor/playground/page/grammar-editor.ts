// The editor of the grammar: colours, completion, and its problems marked in place.

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Problem } from '../../pbnf/problems.js';
import { suggest } from '../../pbnf/suggest.js';
import { survey, type Survey } from '../../pbnf/survey.js';
import { clamp, createEditor, markOf } from './editor.js';

/** Colours are worked out on the page's own thread, so a longer grammar goes without. */
const MAX_SURVEYED_LENGTH = 50_000;

const surveyOf = (doc: Text): Survey =>
  survey(doc.length > MAX_SURVEYED_LENGTH ? '' : doc.toString());

const surveyed = StateField.define<Survey>({
  create: ({ doc }) => surveyOf(doc),
  update: (old, { docChanged, newDoc }) => (docChanged ? surveyOf(newDoc) : old),
  provide: (field) => EditorView.decorations.from(field, coloursOf),
});

function coloursOf({ words }: Survey): DecorationSet {
  return Decoration.set(
    words.map(({ kind, role, start, end }) =>
      markOf(role === 'use' ? `is-${kind}` : `is-${kind} is-defined`).range(start, end),
    ),
  );
}

/** `importsOf` gives the other files of a grammar. */
export function createGrammarEditor(
  parent: HTMLElement,
  onChange: () => void,
  importsOf: (file: Survey) => Survey[],
): EditorView {
  function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
    const file = state.field(surveyed);
    if (pos > file.text.length) return null;
    const { start, options } = suggest(file, pos, importsOf(file));
    if (start === pos && !explicit) return null;
    return {
      from: start,
      options: options.map(({ text, detail = '' }) => ({ label: text, detail })),
      validFor: /^[%#]?\w+$/,
    };
  }

  return createEditor(parent, 'Grammar', [
    surveyed,
    autocompletion({ override: [complete], icons: false }),
    EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);
}

/** A note with a place, such as the other side of a conflict, is marked too. */
export function markProblems(view: EditorView, problems: readonly Problem[]): void {
  const diagnostics = problems.flatMap(({ severity, message, place, notes }): Diagnostic[] => [
    { ...clamp(view, place), severity, message: [message, ...detailsOf(notes)].join('\n') },
    ...notes.flatMap((note): Diagnostic[] =>
      note.place?.file === place.file
        ? [{ ...clamp(view, note.place), severity: 'info', message: note.message }]
        : [],
    ),
  ]);
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

export function detailsOf(notes: Problem['notes']): string[] {
  return notes.map(({ message }) => message.replaceAll('\n', '\n  '));
}
