// What the page's CodeMirror editors share.

import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { lintKeymap } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Transaction, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Span } from '../../../generator/model/diagnostic.js';

/** The stylesheet's colours change with the scheme, so one theme serves light and dark. */
const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'var(--code)' },
  '.cm-content': { caretColor: 'var(--ink)', padding: '8px 0' },
  '.cm-gutters': { background: 'var(--paper)', color: 'var(--faint)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 8px 0 12px' },
  '.cm-specialChar': { color: 'var(--bad)' },
  '.cm-panels': { background: 'var(--bar)', color: 'var(--ink)' },
  '.cm-textfield, .cm-button': { background: 'var(--paper)', border: '1px solid var(--line)' },
  '.cm-tooltip': {
    background: 'var(--paper)',
    border: '1px solid var(--line)',
    borderRadius: '6px',
    boxShadow: 'var(--shadow)',
  },
  '.cm-diagnostic': { font: 'var(--code)', maxWidth: '80ch', maxHeight: '40vh', overflow: 'auto' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { font: 'var(--code)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': {
    background: 'var(--chosen)',
    color: 'inherit',
  },
  '.cm-completionDetail': { color: 'var(--faint)', fontStyle: 'normal', marginLeft: '2ch' },
});

/** Tab is left to the browser, so that the keyboard can always get out. */
export function createEditor(parent: HTMLElement, label: string, more: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      THEME,
      lineNumbers(),
      history(),
      search(),
      highlightSpecialChars(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      more,
    ],
  });
}

export function replaceText(view: EditorView, text: string, isUndoable: boolean): void {
  view.dispatch({
    annotations: [Transaction.addToHistory.of(isUndoable), isolateHistory.of('full')],
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
  });
}

/** Within the text, which may have changed since the span was found. */
export function clamp(view: EditorView, { start, end }: Span): { from: number; to: number } {
  const { length } = view.state.doc;
  return { from: Math.min(start, length), to: Math.min(end, length) };
}

export function select(view: EditorView, span: Span): void {
  const { from, to } = clamp(view, span);
  view.dispatch({
    selection: { anchor: to, head: from },
    effects: EditorView.scrollIntoView(from, { y: 'center' }),
  });
  view.focus();
}

export function placeOf(view: EditorView, offset: number): string {
  const line = view.state.doc.lineAt(Math.min(offset, view.state.doc.length));
  return `${line.number}:${offset - line.from + 1}`;
}

const marks = new Map<string, Decoration>();

export function markOf(className: string): Decoration {
  if (!marks.has(className)) marks.set(className, Decoration.mark({ class: className }));
  return marks.get(className)!;
}
