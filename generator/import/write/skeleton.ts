// Writes a module of typed actions and hooks that do nothing yet, with the old code as comments.

import { describePlace, textAt } from '../log.js';
import type { Alternative, Code, OldGrammar } from '../model.js';
import type { Lexicon } from '../scanner/index.js';
import type { Draft } from './grammar.js';
import { paragraphs } from './layout.js';
import { RuleWriter } from './rules.js';

interface Blank {
  readonly name: string;
  readonly heading: string;
  readonly lines: readonly string[];
}

/** `types` are the node types that the grammar turned out to have, if it could be analysed. */
export function writeSkeleton(
  grammar: OldGrammar,
  lexicon: Lexicon | undefined,
  { rules, symbols, shapes }: Draft,
  types: ReadonlySet<string> | undefined,
  parserPath: string,
): string {
  const writer = new RuleWriter(symbols, shapes);
  const [actions, hooks] = [new Map<string, Blank>(), [] as Blank[]];
  const needless: string[] = [];
  const leftovers = [...(lexicon?.scanner.code ?? []), ...grammar.code];
  const exists = (type: string | undefined): type is string =>
    type !== undefined && (types?.has(type) ?? true);

  const ported = new Set<unknown>();
  for (const { result, forms } of lexicon?.tokens ?? []) {
    const name = result.kind === 'token' ? symbols.terminals.get(result.name)!.leaf : undefined;
    const own = forms
      .flatMap(({ rules }) => rules)
      .filter((rule) => lexicon!.doingMore.has(rule) && !ported.has(rule));
    if (!exists(name) || own.length === 0) continue;
    for (const rule of own) ported.add(rule);
    const lines = own.flatMap(({ action }) => [
      `// ${describePlace(action.place)}`,
      ...commentedOut(action),
    ]);
    const earlier = actions.get(name)?.lines ?? ['// yytext is node.text'];
    actions.set(name, { name, heading: `The token ${name}`, lines: [...earlier, ...lines] });
  }
  for (const rule of lexicon?.doingMore ?? []) {
    if (!ported.has(rule)) leftovers.push({ text: textAt(rule.place), place: rule.place });
  }

  for (const rule of rules) {
    for (const alternative of rule.alternatives) {
      const { type, labels } = shapes.get(alternative)!;
      const { action, elements, place } = alternative;
      const heading = `${describePlace(place)}  ${symbols.rules.get(rule.name)} : ${writer.spell(alternative)}`;
      for (const [at, element] of elements.entries()) {
        if (element.kind !== 'action') continue;
        hooks.push({ name: labels[at]!, heading, lines: commentedOut(element.code) });
      }
      if (!action?.text.trim()) continue;
      if (type === undefined)
        needless.push(`// ${heading.trimEnd()}`, ...commentedOut(action, '    '));
      else if (!exists(type)) leftovers.push(action);
      else
        actions.set(type, {
          name: type,
          heading,
          lines: [...legendOf(alternative, labels), ...commentedOut(action)],
        });
    }
  }

  const blanks = [...actions.values()];
  const method = (
    { name, heading, lines }: Blank,
    parameter: string,
    ending: string[],
  ): string[] => [
    `  // ${heading.trimEnd()}`,
    `  ${name}(${parameter}) {`,
    ...[...lines, ...ending].map((line) => `    ${line}`),
    '  },',
  ];
  const spaced = (methods: string[][]): string[] =>
    methods.flatMap((lines, at) => (at > 0 ? ['', ...lines] : lines));
  return paragraphs([
    [
      '// The old actions, as comments. Each new one returns its node until you port it.',
      `// Pass them to the parser: parse(text, { actions${hooks.length > 0 ? ', hooks' : ''} }).`,
    ],
    [
      `import type { Actions${hooks.length > 0 ? ', HookName, Position' : ''} } from '${parserPath.replace(/['\\]/g, '\\$&')}';`,
    ],
    [
      '/** What each action returns. */',
      'export type Values = {',
      ...blanks.map(({ name }) => `  ${name}: unknown;`),
      '};',
    ],
    [
      'export const actions: Actions<Values> = {',
      ...spaced(blanks.map((blank) => method(blank, 'node', ['return node;']))),
      '};',
    ],
    hooks.length === 0
      ? []
      : [
          'export const hooks: Record<HookName, (position: Position, latest: unknown) => void> = {',
          ...spaced(hooks.map((hook) => method(hook, '', []))),
          '};',
        ],
    needless.length > 0
      ? [
          '// These only passed values up or gathered a list, as the grammar now does.',
          '//',
          ...needless,
        ]
      : [],
    leftovers.some(({ text }) => text.trim()) ? ['// The rest of the old code'] : [],
    ...leftovers
      .filter(({ text }) => text.trim())
      .map((code) => [`// ${describePlace(code.place)}`, ...commentedOut(code)]),
  ]);
}

/** Which field each `$1` has become. */
function legendOf(
  { elements, action }: Alternative,
  labels: readonly (string | undefined)[],
): string[] {
  const entries = labels.flatMap((label, at) => {
    const isUsed = new RegExp(`[$@](<\\w+>)?${at + 1}\\b`).test(action!.text);
    return label && isUsed && elements[at]!.kind !== 'action'
      ? [`$${at + 1} is node.${label}`]
      : [];
  });
  if (/\byytext\b/.test(action!.text) && labels.at(-1))
    entries.push(`yytext is in node.${labels.at(-1)}`);
  return entries.length > 0 ? [`// ${entries.join(', ')}`] : [];
}

/** JavaScript also ends a line at U+2028 and U+2029, and no old code may get out of its comment. */
function commentedOut({ text }: Code, indent = ''): string[] {
  const [first = '', ...rest] = text
    .replaceAll('\t', '    ')
    .trimEnd()
    .split(/[\n\u2028\u2029]/);
  const cut = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const lines = [first.trim(), ...rest.map((line) => line.slice(cut))];
  // TypeScript would obey an `@ts-` at the start of a comment.
  return lines
    .slice(lines.findIndex(Boolean))
    .map((line) => `// ${indent}${line.replace(/^(\s*)@ts-/, '$1 -@ts-')}`.trimEnd());
}
