// The page's entry: finds the draft to start from, keeps it safe, and works the toolbar.

import type { Draft } from '../protocol.js';
import { byId, notify } from './dom.js';
import { connectHandles, connectScheme } from './layout.js';
import { fromFragment, LINK_PREFIX, MAX_LINK_LENGTH, toFragment } from './link.js';
import { Playground } from './playground.js';
import { Runner } from './runner.js';
import { Store } from './store.js';

const FIRST_EXAMPLE = 'calc.pbnf';
/** In milliseconds. */
const SAVE_DELAY = 500;

const embedded = <Value>(id: string): Value => JSON.parse(byId(id).textContent) as Value;

const examples = embedded<Draft[]>('examples-data');
const own = embedded<Draft | null>('draft-data');
const builtIn = own ?? examples.find(({ name }) => name === FIRST_EXAMPLE)!;
const shipped = Object.fromEntries(examples.map(({ name, grammar }) => [name, grammar]));
const library = { ...shipped, ...own?.imports };
const store = new Store(builtIn);
const playground = new Playground(new Runner(embedded('worker-data')), library, noteEdit);

let isSaved = true;
let saveTimer: number | undefined;

function noteEdit(): void {
  // The link in the address bar no longer holds what is here.
  if (location.hash) history.replaceState(null, '', location.href.split('#')[0]);
  isSaved = false;
  clearTimeout(saveTimer);
  saveTimer = setTimeout(save, SAVE_DELAY);
}

function save(): void {
  isSaved ||= store.save(playground.draft);
}

/** Merely looking at a link or at the page overwrites no draft. */
function openQuietly(draft: Draft, isUndoable: boolean): void {
  const { href } = location;
  playground.open(draft, isUndoable);
  history.replaceState(null, '', href);
  isSaved = true;
}

async function linkedDraft(): Promise<Draft | undefined> {
  if (!location.hash.startsWith(LINK_PREFIX)) return undefined;
  const draft = await fromFragment(location.hash);
  if (!draft) notify('This link is damaged, or was cut short.');
  return draft;
}

async function copyLink(): Promise<void> {
  const link = location.href.split('#')[0] + (await toFragment(playground.draft));
  if (link.length > MAX_LINK_LENGTH) return notify('This is too much text for a link.');
  history.replaceState(null, '', link);
  try {
    await navigator.clipboard.writeText(link);
    notify('Copied a link that holds the grammar and the input.');
  } catch {
    notify('The link is in the address bar.');
  }
}

async function download(): Promise<void> {
  const name = `${playground.draft.name.replace(/\.[^.]*$/, '')}.ts`;
  notify(`Generating ${name}…`);
  const code = await playground.generate();
  if (code === undefined) return notify("Mend the grammar's errors first.");
  const href = URL.createObjectURL(new Blob([code], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  notify(`Generated ${name}.`);
}

function connectToolbar(): void {
  const choices = own ? [own, ...examples] : examples;
  const menu = byId<HTMLSelectElement>('examples');
  menu.append(
    ...choices.map((draft) => new Option(draft === own ? `${draft.name} (as given)` : draft.name)),
  );
  menu.onchange = () => {
    playground.open(choices[menu.selectedIndex - 1]!, true);
    notify('Undo, in each editor, brings back what was there.');
  };
  // So that the same example can be chosen again.
  menu.onblur = () => (menu.selectedIndex = 0);
  for (const [id, act] of [
    ['link', copyLink],
    ['download', download],
  ] as const) {
    const button = byId(id);
    button.onclick = async () => {
      if (button.ariaDisabled) return;
      button.ariaDisabled = 'true';
      await act().catch((error: Error) => notify(error.message));
      button.ariaDisabled = null;
    };
  }
}

connectScheme();
connectHandles();
connectToolbar();
addEventListener('pagehide', save);
addEventListener('beforeunload', (event) => {
  save();
  // Storage is full or blocked, so the browser asks before anything is lost.
  if (!isSaved) event.preventDefault();
});
addEventListener('hashchange', async () => {
  save();
  const draft = await linkedDraft();
  if (draft) openQuietly(draft, true);
});
void linkedDraft().then((draft) => openQuietly(draft ?? store.load() ?? builtIn, false));
