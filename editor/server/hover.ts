// What pointing at a word shows: its definition with its comment, and the nodes that it leaves.

import { MarkupKind, type Hover } from 'vscode-languageserver';
import type { NodeType } from '../../generator/model/grammar.js';
import { KEYWORDS } from '../pbnf/keywords.js';
import type { Types } from './check.js';
import { definitionsOf, type Mention } from './navigation.js';
import type { Workspace } from './workspace.js';

const MAX_LINES = 30;

export function hover(
  workspace: Workspace,
  mention: Mention,
  types: Types | undefined,
): Hover | null {
  const { file, word } = mention;
  const { kind, text } = word;
  const parts: string[] = [];
  const isKeyword =
    kind === 'keyword' || (kind === 'operator' && word.start === word.statement.start);
  const keyword = isKeyword && KEYWORDS.get(text);
  if (keyword) parts.push(fenced('pbnf', [keyword.sample]), keyword.help);

  const sources = definitionsOf(workspace, mention).map(sourceOf);
  if (sources.length > 0) parts.push(fenced('pbnf', sources));

  const yields = kind === 'rule' || kind === 'token' ? types?.yields.get(text) : undefined;
  const nodes = (kind === 'node' ? [text] : (yields ?? [])).flatMap(
    (type) => types?.nodes.get(type) ?? [],
  );
  if (nodes.length > 0) {
    parts.push(
      fenced(
        'ts',
        nodes.flatMap((node) => formsOf(node, types!)),
      ),
    );
  } else if (yields) {
    parts.push('It leaves no node.');
  }
  if (parts.length === 0) return null;
  const contents = { kind: MarkupKind.Markdown, value: parts.join('\n\n') };
  return { contents, range: file.range(word) };
}

/** The statement, after the comments that stand directly above it. */
function sourceOf({ file, word }: Mention): string {
  const { text, lexemes } = file.survey;
  let { start } = word.statement;
  let index = lexemes.findIndex((lexeme) => lexeme.start === start);
  for (let above; (above = lexemes[--index]) && above.type === 'Comment';) {
    const gap = text.slice(above.end, start);
    const trailsCode =
      index > 0 && !/[\r\n]/.test(text.slice(lexemes[index - 1]!.end, above.start));
    if (trailsCode || gap.split(/\r\n?|\n/).length > 2) break;
    start = above.start;
  }
  return text.slice(start, word.statement.end);
}

/** As TypeScript would spell it, but with a rule's name for all that the rule yields. */
function formsOf({ name, leaf, fields, children }: NodeType, { yields }: Types): string[] {
  const spell = (type: string): string => (/^\w+$/.test(type) ? type : JSON.stringify(type));
  const union = (types: readonly string[]): string => {
    const isAll = (others: readonly string[]): boolean =>
      others.length === types.length && others.every((type) => types.includes(type));
    const rule = types.length > 1 ? [...yields].find(([, others]) => isAll(others)) : undefined;
    return rule?.[0] ?? types.map(spell).join(' | ');
  };
  const list = (types: readonly string[]): string =>
    union(types).includes(' | ') ? `(${union(types)})[]` : `${union(types)}[]`;

  const forms: string[] = leaf ? ['text: string'] : [];
  if (fields) {
    const members = fields.map(({ name, count, types }) => {
      if (count === 'many') return `${name}: ${list(types)}`;
      return `${name}${count === 'optional' ? '?' : ''}: ${union(types)}`;
    });
    forms.push(members.join('; '));
  }
  if (children) {
    const { places, types } = children;
    const tuple = types.length === 0 ? [] : places;
    forms.push(`children: ${tuple ? `[${tuple.map(union).join(', ')}]` : list(types)}`);
  }
  return forms.map((form) => `${spell(name)} { ${form} }`);
}

function fenced(language: string, texts: readonly string[]): string {
  const lines = texts.flatMap((text) => text.split(/\r\n?|\n/));
  const hidden = lines.splice(MAX_LINES).length;
  if (hidden > 0) lines.push(`// and ${hidden} more ${hidden === 1 ? 'line' : 'lines'}`);
  const code = lines.join('\n');
  // No run of backticks in a grammar may end the block.
  let fence = '```';
  while (code.includes(fence)) fence += fence;
  return `${fence}${language}\n${code}\n${fence}`;
}
