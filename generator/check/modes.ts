// Applies the directives for modes. Afterwards each token has its modes, and its changes in each.

import { Speller } from '../../terminal/index.js';
import type { Span } from '../model/diagnostic.js';
import { DEFAULT_MODE, type Grammar, type ModeChange, type ModeId } from '../model/grammar.js';
import { Budget, MAX_MODE_CHANGES } from '../read/limits.js';
import type { Log } from '../read/log.js';
import type { TokenList, Word } from '../read/syntax.js';
import { checkHasText, describe, type TokenEntry, type TokenTable } from './tokens.js';

type ChangeList = Extract<TokenList, { within: unknown }>;

export function applyModes(
  lists: readonly TokenList[],
  table: TokenTable,
  log: Log,
): Pick<Grammar, 'modes' | 'endModes'> {
  const names = new ModeNames(lists, log);
  const listed = new Map<TokenEntry, Set<ModeId>>();
  const endModes = new Set<ModeId>();
  for (const list of lists) {
    if (list.role !== '%mode') continue;
    const mode = names.ids.get(list.mode.text)!;
    if (list.mayEnd && mode !== DEFAULT_MODE) endModes.add(mode);
    for (const { token, span } of table.findAll(list.tokens)) {
      if (!checkHasText(token, list.role, span, log)) continue;
      listed.set(token, (listed.get(token) ?? new Set<ModeId>()).add(mode));
    }
  }
  for (const [token, modes] of listed) token.modes = [...modes].sort(ascending);

  const changer = new Changer(names, table, log);
  for (const list of lists) if ('within' in list) changer.apply(list);
  names.warnOfUnentered();
  return { modes: [...names.ids.keys()], endModes: [...endModes].sort(ascending) };
}

function ascending(a: number, b: number): number {
  return a - b;
}

class ModeNames {
  readonly ids = new Map([['default', DEFAULT_MODE]]);
  readonly #unentered = new Map<string, Word>();
  readonly #speller = new Speller();
  readonly #log: Log;

  constructor(lists: readonly TokenList[], log: Log) {
    this.#log = log;
    for (const list of lists) {
      if (list.role !== '%mode' || this.ids.has(list.mode.text)) continue;
      this.ids.set(list.mode.text, this.ids.size);
      this.#unentered.set(list.mode.text, list.mode);
    }
  }

  /** For a misspelt name, the mode that was probably meant, so that one slip gives one message. */
  resolve({ text, span }: Word): string | undefined {
    if (this.ids.has(text)) return text;
    const all = (): { text: string }[] => Array.from(this.ids.keys(), (name) => ({ text: name }));
    const meant = this.#speller.closest(text, all)?.text;
    const advice = meant ? `did you mean '${meant}'?` : `list its tokens with %mode ${text}`;
    this.#log.error(span, `undefined mode '${text}'; ${advice}`);
    return meant;
  }

  enter(word: Word): ModeId {
    const name = this.resolve(word) ?? 'default';
    this.#unentered.delete(name);
    return this.ids.get(name)!;
  }

  warnOfUnentered(): void {
    for (const { text, span } of this.#unentered.values()) {
      this.#log.warn(span, `mode '${text}' is unused: no %push or %switch enters it`);
    }
  }
}

class Changer {
  readonly #names: ModeNames;
  readonly #table: TokenTable;
  readonly #log: Log;
  readonly #budget = new Budget(
    MAX_MODE_CHANGES,
    (limit) => `the changes of mode, counted once for each mode, come to more than ${limit}`,
  );

  constructor(names: ModeNames, table: TokenTable, log: Log) {
    this.#names = names;
    this.#table = table;
    this.#log = log;
    const none = Array.from(names.ids, () => []);
    for (const token of table.entries) token.modeChanges = none;
  }

  apply(list: ChangeList): void {
    const change = this.#changeOf(list);
    const within = list.within.flatMap((word) => {
      const mode = this.#names.ids.get(word.text);
      if (mode === undefined) this.#names.resolve(word);
      return mode === undefined ? [] : [{ mode, ...word }];
    });
    if (within.length < list.within.length) return;

    const modes = new Set(within.map(({ mode }) => mode));
    const applies = (mode: ModeId): boolean => modes.size === 0 || modes.has(mode);
    const done = new Set<TokenEntry>();
    for (const { token, span } of this.#table.findAll(list.tokens)) {
      if (!checkHasText(token, list.role, span, this.#log)) continue;
      if (done.has(token)) {
        this.#log.error(span, `${describe(token)} is listed twice; each change takes a statement`);
      } else if (token.modes.some(applies)) {
        this.#add(token, change, applies, span);
        done.add(token);
      } else {
        const where = within.map(({ text }) => `'${text}'`).join(' or ');
        const mend = { message: `list it with %mode ${within[0]!.text}` };
        this.#log.error(span, `${describe(token)} is never read in mode ${where}`, mend);
      }
    }
    const read = new Set([...done].flatMap((token) => (modes.size > 0 ? token.modes : [])));
    for (const { mode, text, span } of done.size === list.tokens.length ? within : []) {
      if (!read.has(mode)) this.#log.warn(span, `none of these tokens is read in mode '${text}'`);
    }
  }

  #changeOf(list: ChangeList): ModeChange {
    if (list.role === '%pop') return { kind: 'pop' };
    return { kind: list.role === '%push' ? 'push' : 'switch', mode: this.#names.enter(list.mode) };
  }

  #add(
    token: TokenEntry,
    change: ModeChange,
    applies: (mode: ModeId) => boolean,
    span: Span,
  ): void {
    const undoes = (mode: ModeId): boolean => {
      const last = token.modeChanges[mode]!.at(-1);
      return applies(mode) && last !== undefined && last.kind !== 'pop' && change.kind !== 'push';
    };
    if (token.modes.some(undoes)) {
      const message = `this undoes the change of mode that ${describe(token)} has just made`;
      const advice = "changes are made in the order written; end each with 'in' and its own modes";
      this.#log.warn(span, message, { message: advice });
    }
    const alone = [change];
    token.modeChanges = token.modeChanges.map((earlier, mode) => {
      this.#budget.spend(1 + earlier.length, span);
      if (!applies(mode)) return earlier;
      return earlier.length === 0 ? alone : [...earlier, change];
    });
  }
}
