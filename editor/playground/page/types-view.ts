// The generated types, to read and to copy.

import { EditorState } from '@codemirror/state';
import { MatchDecorator, ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import { createEditor, markOf } from './editor.js';

const colouring = new MatchDecorator({
  regexp:
    /(?<comment>\/\*.*|^ \*.*)|(?<literal>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|(?<field>\w+(?=\??:))|\b(?<keyword>export|interface|type|extends|string|undefined|never)\b|\b(?<node>[A-Z]\w*)/g,
  decoration: ({ groups = {} }) => markOf(`is-${Object.keys(groups).find((name) => groups[name])}`),
});

const colours = ViewPlugin.define(
  (view) => ({
    decorations: colouring.createDeco(view),
    update(update: ViewUpdate) {
      this.decorations = colouring.updateDeco(update, this.decorations);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);

export function createTypesView(parent: HTMLElement): EditorView {
  return createEditor(parent, 'Generated types', [colours, EditorState.readOnly.of(true)]);
}

/** Only what differs is replaced, so that the view stays where it is. */
export function showTypes(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const insert = text.slice(head, text.length - tail);
  view.dispatch({ changes: { from: head, to: old.length - tail, insert } });
}
