// Writes the scanner's half of the output: fragments, tokens and modes, in the old rules' order.

import type { Change } from '../actions/effect.js';
import { INITIAL, type ScanRule } from '../model.js';
import { literalOf, type Pattern } from '../patterns/pattern.js';
import { fragmentsIn, spellLiteral, spellPattern } from '../patterns/spell.js';
import type { Lexicon } from '../scanner/index.js';
import type { Form, Token } from '../scanner/tokens.js';
import { commentLines, WIDTH, withRemark, wrapped } from './layout.js';
import { pascalCase } from './names.js';
import type { Symbols } from './symbols.js';

export function writeTokens(lexicon: Lexicon, symbols: Symbols): string[][] {
  const { scanner, tokens } = lexicon;
  const used = tokens.flatMap(({ forms }) => forms.flatMap(({ pattern }) => fragmentsIn(pattern)));
  const bodies = new Map(used.map(({ name, body }) => [name, body]));
  const names = new Map(
    Array.from(bodies.keys(), (name) => [
      name,
      symbols.names.claim(pascalCase(name), `${pascalCase(name)}Text`),
    ]),
  );
  const spell = (pattern: Pattern, literal = literalOf(pattern)): string =>
    literal
      ? spellLiteral(literal.text, literal.ignoreCase)
      : spellPattern(pattern, (name) => names.get(name)!);
  const spellForm = ({ pattern, literal }: Form): string =>
    literal ? spell(pattern) : spellPattern(pattern, (name) => names.get(name)!);

  const width = Math.max(0, ...Array.from(names.values(), ({ length }) => length));
  const fragments = scanner.definitions.flatMap((definition) => {
    const [name, body] = [names.get(definition.name), bodies.get(definition.name)];
    const line =
      body && withRemark(`%fragment ${name!.padEnd(width)} : ${spell(body)};`, definition);
    return [...commentLines(definition.comments), ...(line ? [line] : [])];
  });
  return [
    commentLines(scanner.header.comments),
    fragments,
    writeDefinitions(lexicon, symbols, spellForm),
    commentLines(scanner.closingComments),
    writeModes(lexicon, symbols),
    writeChanges(tokens, symbols),
  ];
}

function writeDefinitions(
  { scanner, tokens }: Lexicon,
  symbols: Symbols,
  spellForm: (form: Form) => string,
): string[] {
  const ownerOf = (token: Token): ScanRule | undefined => token.forms[0]!.rules[0];
  const rulesOf = (token: Token): ScanRule[] => token.forms.flatMap(({ rules }) => rules);
  const isInline = (token: Token): boolean => !!symbols.tokens.get(token)?.startsWith("'");
  const named = tokens.filter((token) => token.result.kind !== 'skip' && !isInline(token));
  const width = Math.min(
    Math.max(0, ...named.map((token) => symbols.tokens.get(token)!.length)),
    20,
  );

  const lines: string[] = [];
  const shown = new Set<ScanRule>();
  const comment = (rule: ScanRule, withRemarks: boolean): void => {
    if (shown.has(rule)) return;
    shown.add(rule);
    const remark = withRemarks ? rule.remark : undefined;
    const own = commentLines([...rule.comments, ...(remark ? [remark] : [])]);
    if (own.length > 0) lines.push(...(/;( .*)?$/.test(lines.at(-1) ?? '') ? [''] : []), ...own);
  };
  const define = (token: Token): void => {
    for (const rule of rulesOf(token)) comment(rule, rule !== ownerOf(token));
    const { result } = token;
    const name = symbols.tokens.get(token);
    const forms = token.forms.map(spellForm);
    const leaf = result.kind === 'token' ? symbols.terminals.get(result.name)!.leaf : undefined;
    const head =
      result.kind === 'skip'
        ? `%skip${name ? ` ${name} :` : ''}`
        : `${name!.padEnd(width)} ${leaf === name ? ':=' : ': '}`;
    const type = leaf && leaf !== name ? ` = ${leaf}` : '';
    const isLong = head.length + forms.join(' | ').length >= WIDTH;
    const line = `${head} ${forms.join(isLong ? `\n${' '.repeat(head.length - 2)}|  ` : ' | ')}${type};`;
    const owner = ownerOf(token);
    lines.push(withRemark(line, { remark: owner && (owner.remark ?? remarkIn(owner)) }));
  };

  const defined = tokens.filter((token) => !isInline(token));
  const homed = new Set(defined.flatMap(rulesOf));
  for (const rule of scanner.rules) {
    for (const token of defined) if (ownerOf(token) === rule) define(token);
    if (!homed.has(rule)) comment(rule, true);
  }
  for (const token of defined) if (!ownerOf(token)) define(token);
  return lines;
}

/** A comment that is all of an action, or that ends it. */
function remarkIn({ action }: ScanRule): string | undefined {
  return /(?:^|[\s;{])(\/\*(?:(?!\*\/).)*\*\/|\/\/[^\n'"`]*?)[\s;}]*$/.exec(action.text)?.[1];
}

function writeModes({ scanner, tokens, endings }: Lexicon, symbols: Symbols): string[] {
  return scanner.states.flatMap((state) => {
    // A token that no %mode lists is in the default one.
    const listed = tokens.filter(
      ({ changes }) => changes.has(state) && (state !== INITIAL || changes.size > 1),
    );
    const mayEnd = state !== INITIAL && endings.states.has(state);
    const head = `%mode ${symbols.modes.get(state)}${mayEnd ? '$' : ''}`;
    return listed.length > 0
      ? [
          wrapped(
            head,
            listed.map((token) => symbols.tokens.get(token)!),
          ),
        ]
      : [];
  });
}

/** A token's changes are made in the order written, so all first changes come before any second. */
function writeChanges(tokens: readonly Token[], { modes, tokens: spellings }: Symbols): string[] {
  const spell = (change: Change): string =>
    change.kind === 'pop' ? '%pop' : `%${change.kind} ${modes.get(change.state)}`;
  const steps: Map<string, string[]>[] = [];
  for (const token of tokens) {
    const byStep = new Map<string, string[]>();
    for (const [state, changes] of token.changes) {
      for (const [step, change] of changes.entries()) {
        const key = `${step}\n${spell(change)}`;
        byStep.set(key, [...(byStep.get(key) ?? []), modes.get(state)!]);
      }
    }
    for (const [key, within] of byStep) {
      const [step, head] = key.split('\n');
      const statements = (steps[Number(step)] ??= new Map<string, string[]>());
      const form = [head, ...(within.length < token.changes.size ? ['in', ...within] : [])].join(
        '\n',
      );
      statements.set(form, [...(statements.get(form) ?? []), spellings.get(token)!]);
    }
  }
  return steps.flatMap((statements) =>
    Array.from(statements, ([form, listed]) => {
      const [head, ...tail] = form.split('\n');
      return wrapped(head!, [...listed, ...tail]);
    }),
  );
}
