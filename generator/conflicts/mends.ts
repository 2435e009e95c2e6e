// Chooses the likely mend for a cause.

import type { Item } from '../model/automaton.js';
import type { Note } from '../model/diagnostic.js';
import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';
import type { Cause } from './causes.js';
import type { Quoter } from './quote.js';

/** `rival` is the one that the example shows. */
export function suggestMend(
  grammar: Grammar,
  quote: Quoter,
  cause: Cause,
  rival: ProductionId | Item,
  ambiguous: boolean,
): string {
  const { production, token, fromMerging } = cause.clashes[0]!;
  const ruleOf = (id: ProductionId): Grammar['rules'][number] =>
    grammar.rules[grammar.productions[id]!.rule]!;
  const reduced = (typeof rival === 'number' ? [production, rival] : [production]).map(ruleOf);
  const names = [...new Set(reduced.map(({ display }) => display))];
  const lookahead = grammar.tokens[token]!.display;

  if (fromMerging) return 'to keep the two contexts apart, add this line:\n%lr ielr;';
  if (cause.operand !== undefined) return rankOperators(grammar, quote, cause);
  const hook = reduced.find((rule) => rule.hook !== undefined);
  if (hook) {
    return (
      `the parser must call ${hook.display} before it knows which alternative it is in: ` +
      'move the hook to where they have parted'
    );
  }
  if (reduced.some(({ noBreak }) => noBreak)) {
    return (
      'the parser must check %nobreak before it knows which alternative it is in, and precedence ' +
      "can't choose.\nPut it into both, move it to where they have parted, " +
      'or give what stands before it a rule of its own level'
    );
  }
  if (!ambiguous) {
    return (
      `no input with two trees was found, but the parser sees no further than ${lookahead}.\n` +
      `Let it choose later: write ${names.join(' and ')} out in place, ` +
      'or give both readings one rule until they differ'
    );
  }
  if (typeof rival !== 'number') return preferShift(grammar, quote, cause, rival);
  if (grammar.productions[production]!.uses.length !== grammar.productions[rival]!.uses.length) {
    return 'the text can be divided in two ways: remove one, or add a token that tells them apart';
  }
  return names.length === 1
    ? `${names[0]} matches this text in two ways: remove one, or make them differ`
    : `${names.join(' and ')} match the same text here.\nTake it out of one of them, or ` +
        'use one rule for both and tell them apart after parsing';
}

/** For a cause where no input with two trees was found. */
export function suggestGlr({ glr }: Grammar, { clashes, operand }: Cause): Note[] {
  if (glr || operand !== undefined || clashes[0]!.fromMerging) return [];
  return [{ message: 'or let the parser read on until only one choice is left:\n%glr;' }];
}

function rankOperators(grammar: Grammar, quote: Quoter, { clashes }: Cause): string {
  const tokens = new Set(clashes.map(({ token }) => token));
  let tokenless: ProductionId | undefined;
  for (const id of new Set(clashes.map(({ production }) => production))) {
    const { uses, precedence } = grammar.productions[id]!;
    if (precedence) continue;
    const last = uses.findLast((use) => use.kind === 'token');
    if (last) tokens.add(last.token);
    else tokenless ??= id;
  }

  const lines = [];
  const unranked = withoutPrecedence(grammar, tokens);
  if (unranked.length > 0) {
    lines.push(
      'give the operators a precedence, with a line for each level and the loosest first',
      '(<< groups to the left, >> to the right, ^^ not at all). As one level:',
      `<< ${quote.tokens(unranked)};`,
    );
  }
  if (tokenless !== undefined) {
    lines.push(
      'this alternative has no token to take a precedence from, so write its operators in place,',
      "as in ('+' | '-'), or end it with %prec and a token that has one:",
      quote.complete(tokenless),
    );
  }
  return lines.join('\n');
}

function preferShift(grammar: Grammar, quote: Quoter, { clashes }: Cause, shifting: Item): string {
  const { production, token } = clashes[0]!;
  const { rule, uses, precedence } = grammar.productions[production]!;
  const { display, helper } = grammar.rules[rule]!;
  const lookahead = grammar.tokens[token]!.display;
  const outer = grammar.productions[shifting.production]!.uses;
  const [first] = outer;
  // What may be left out is the end of the same alternative, or a rule that may be empty.
  const isOptionalEnd = uses.length === shifting.dot || uses.length === 0;
  const isDangling =
    isOptionalEnd && first?.kind === 'token' && outer[shifting.dot - 1]?.kind === 'rule';
  const advice = isDangling
    ? `this is a dangling ${lookahead}.\nTo give it to the nearest ${grammar.tokens[first.token]!.display}`
    : `nothing says where ${display} ends: add a token that closes or separates it.\n` +
      'Or, to take the longer reading';
  if (helper) return `${advice}, accept the conflict with %expect`;

  const tokens = clashes.map((clash) => clash.token);
  const unranked = withoutPrecedence(grammar, new Set(tokens));
  const lines = unranked.length > 0 ? [`>> ${quote.tokens(unranked)};`] : [];
  if (precedence)
    return [`${advice}, add this after the other precedence lines:`, ...lines].join('\n');

  const name = unusedName(grammar, 'Shorter');
  return [
    `${advice}, end the marked alternative with %prec ${name}`,
    'and add these lines before any other precedence:',
    `%token ${name};`,
    `>> ${name};`,
    ...lines,
  ].join('\n');
}

function withoutPrecedence(grammar: Grammar, tokens: ReadonlySet<TokenId>): TokenId[] {
  return [...tokens].filter((token) => !grammar.tokens[token]!.precedence);
}

function unusedName(grammar: Grammar, stem: string): string {
  const taken = new Set(grammar.tokens.map(({ name }) => name));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  return name;
}
