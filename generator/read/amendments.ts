// Carries out `%replace` and `|=`. Afterwards each definition is whole, and keeps its first place.

import { Speller } from '../../terminal/index.js';
import type { Log } from './log.js';
import type { Amendment, RuleDefinition, Syntax, TokenDefinition, Word } from './syntax.js';

/** `byFile` has a file's imports before it, so the importer has the last word. */
export function applyAmendments(byFile: readonly Amendment[][], syntax: Syntax, log: Log): void {
  // Within a file the order of statements doesn't matter, so nothing that it adds is replaced.
  const amendments = byFile.flatMap((own) => [
    ...own.filter(({ by }) => by === '%replace'),
    ...own.filter(({ by }) => by === '|='),
  ]);
  if (amendments.length === 0) return;
  const { files } = syntax;
  const speller = new Speller();

  function amender<Kept extends { readonly name: Word }>(
    definitions: Kept[],
  ): (amendment: Amendment, change: (old: Kept) => Kept) => void {
    const names = definitions.map(({ name }) => name);
    const places = new Map(names.map(({ text }, place) => [text, place]));
    return ({ kind, by, name: { text, span } }, change) => {
      const place = places.get(text);
      if (place === undefined) {
        const meant = speller.closest(text, () => names)?.text;
        const message = `there is no ${kind} '${text}' to ${by === '|=' ? 'add to' : 'replace'}`;
        const isFragment = syntax.fragments.some(({ name }) => name.text === text);
        const notes = isFragment
          ? [{ message: `for the fragment, write %replace %fragment ${text}` }]
          : [];
        return log.fatal(span, meant ? `${message}; did you mean '${meant}'?` : message, ...notes);
      }
      const old = definitions[place]!;
      if (by === '%replace' && files.rankOf(old.name.span.start) === files.rankOf(span.start)) {
        const note = { message: 'change this definition instead', span: old.name.span };
        log.error(span, `%replace is for an imported ${kind}, and '${text}' is in this file`, note);
      }
      if (by === '%replace') files.replace(old.name.span.start, span.start);
      definitions[place] = change(old);
    };
  }

  const amendRule = amender(syntax.rules);
  const amendToken = amender(syntax.tokens);
  const amendFragment = amender(syntax.fragments);
  for (const next of amendments) {
    const adds = next.by === '|=';
    if (next.kind === 'rule') {
      amendRule(next, (old) =>
        adds ? addToRule(old, next, log) : { ...next, goalMark: next.goalMark ?? old.goalMark },
      );
    } else if (next.kind === 'token') {
      amendToken(next, (old) => (adds ? addToToken(old, next, log) : replaceToken(old, next, log)));
    } else if (adds) {
      log.error(
        next.name.span,
        'a fragment is one pattern, so |= has nothing to add to; use %replace',
      );
    } else {
      amendFragment(next, () => next);
    }
  }
}

function addToRule(old: RuleDefinition, more: RuleDefinition, log: Log): RuleDefinition {
  const note = { message: 'it is defined here', span: old.name.span };
  const headOf = ({ name, parameters }: RuleDefinition): string =>
    name.text + (parameters.length > 0 ? `<${parameters.map(({ text }) => text).join(', ')}>` : '');
  const mark = more.goalMark ?? more.leafMark;
  if (mark) log.error(mark, "|= keeps a rule's marks; to change them, use %replace", note);
  if (headOf(more) !== headOf(old)) {
    log.fatal(more.name.span, `|= must repeat the rule's parameters: ${headOf(old)}`, note);
  }
  const added = more.alternatives.map((each) => ({ ...each, node: each.node ?? old.node }));
  return {
    ...old,
    alternatives: old.alternatives.concat(added),
    statements: old.statements.concat(more.statements),
  };
}

function addToToken(old: TokenDefinition, more: TokenDefinition, log: Log): TokenDefinition {
  const { text, span } = more.name;
  const note = { message: 'it is defined here', span: old.name.span };
  if (old.declaredBy) {
    log.error(span, `token '${text}' has no pattern to add to`, note);
    return old;
  }
  if ((more.leaf ?? old.leaf) !== old.leaf) {
    log.error(span, `|= keeps the leaf type of token '${text}'; to change it, use %replace`, note);
  }
  return { ...old, matches: old.matches.concat(more.matches) };
}

/** A `%token` may be given a pattern. What another directive declares is that directive's. */
function replaceToken(old: TokenDefinition, next: TokenDefinition, log: Log): TokenDefinition {
  if ((old.declaredBy ?? '%token') === '%token') return next;
  const message = `token '${old.name.text}' belongs to ${old.declaredBy}, and can't be replaced`;
  log.error(next.name.span, message, { message: 'it is declared here', span: old.name.span });
  return old;
}
