// Links to parser states, in the HTML report.

import type { StateId } from '../model/automaton.js';
import { type Markup, markup } from './markup.js';

const MAX_LINKS_SHOWN = 12;

export function stateLink(id: StateId): Markup {
  return markup` <a href="#state-${id}">${id}</a>`;
}

/** A remark for a heading, such as "from 3 8 21". */
export function stateLinks(lead: string, states: readonly StateId[]): Markup {
  if (states.length === 0) return markup``;
  const links = states.slice(0, MAX_LINKS_SHOWN).map(stateLink);
  const hidden = states.length - links.length;
  return markup`<small>${lead}${links}${hidden > 0 ? ` and ${hidden} more` : ''}</small>`;
}
