// The list of problems under an editor, and the line of status above it.

import { EditorView } from '@codemirror/view';
import type { Span } from '../../../generator/model/diagnostic.js';
import { byId, counted, element } from './dom.js';
import { placeOf, select } from './editor.js';

export interface Listed extends Span {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly details?: string;
}

export const MAX_LISTED = 100;

/** `allWell` is the status if nothing is listed. */
export function listProblems(
  pane: 'grammar' | 'input',
  view: EditorView,
  problems: readonly Listed[],
  allWell: string,
): void {
  const items = problems.slice(0, MAX_LISTED).map((problem) => {
    const place = element('span', 'position', `${placeOf(view, problem.start)} `);
    const button = element('button', '', place, element('span', '', problem.message));
    button.onclick = () => select(view, problem);
    const details = problem.details ? [element('pre', '', problem.details)] : [];
    return element('li', problem.severity, button, ...details);
  });
  const list = byId(`${pane}-problems`);
  const heightBefore = list.offsetHeight;
  list.replaceChildren(...items);
  // The list takes its room from the editor, and must not hide the line that is being typed.
  if (view.hasFocus && list.offsetHeight > heightBefore) {
    view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  }

  const worst = problems.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  const count = problems.filter(({ severity }) => severity === worst).length;
  const tally = count > MAX_LISTED ? `Over ${counted(MAX_LISTED, worst)}` : counted(count, worst);
  showStatus(pane, count > 0 ? worst : 'fine', count > 0 ? tally : allWell);
}

export function showStatus(pane: string, look: string, text: string): void {
  const status = byId(`${pane}-status`);
  status.className = `status ${look}`;
  // A screen reader would speak it again.
  if (status.textContent !== text) status.textContent = text;
}
