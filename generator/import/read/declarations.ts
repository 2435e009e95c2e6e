// Applies a grammar's directives.

import type { Nodes } from '../../../generated/yacc.js';
import { type Commented, ImportError, type Log, textAt } from '../log.js';
import type { Level, OldGrammar, Tool } from '../model.js';
import { unescape } from './characters.js';

type Word = Nodes['declaration']['words'][number];

const OPERATORS = new Map<string, Level['operator']>([
  ['left', '<<'],
  ['right', '>>'],
  ['nonassoc', '^^'],
  ['binary', '^^'],
  // Bison leaves a tie as a conflict, and so shifts.
  ['precedence', '>>'],
]);

/** They concern only the code that the tool writes, and go with the old actions. */
const FOR_CODE = new Set(
  `code debug define defines destructor error-verbose file-prefix fixed-output-files header
  initial-action language lex-param locations name-prefix no-lines nterm output param parse-param
  printer pure-parser require skeleton token-table type union verbose yacc`.split(/\s+/),
);

/** How rules and the scanner know a symbol. Bison's strings may be aliases, which are resolved later. */
export function symbolName({ type, text }: { type: string; text: string }, tool: Tool): string {
  if (type !== 'Quoted') return text;
  const content = unescape(text.slice(1, -1), tool);
  return tool === 'jison' ? content : `${text[0]}${content}${text[0]}`;
}

export function declare(
  { name: directive, words }: Nodes['declaration'],
  commented: Commented,
  grammar: OldGrammar,
  log: Log,
): void {
  const { place } = commented;
  const name = directive.text.slice(1).replaceAll('_', '-');
  const symbols = words
    .filter(({ type }) => type === 'Name' || type === 'Quoted')
    .map((word) => symbolName(word, grammar.tool));
  const operator = OPERATORS.get(name);
  if (name === 'lex') throw new ImportError(place, 'this %lex section has no /lex');
  if ((operator || name === 'start') && symbols.length === 0) {
    throw new ImportError(place, `${directive.text} needs a symbol`);
  }
  if (operator) return void grammar.levels.push({ ...commented, operator, tokens: symbols });

  const comments = [...commented.comments, ...(commented.remark ? [commented.remark] : [])];
  if (FOR_CODE.has(name)) {
    if (name === 'define') define(words, grammar);
    grammar.code.push({ text: [...comments, textAt(place)].join('\n'), place });
    return;
  }
  grammar.header.comments.push(...comments);
  if (name === 'token' || name === 'term') declareTokens(words, grammar);
  else if (name === 'start') grammar.goals.push(...symbols);
  else if (name === 'glr-parser') grammar.glr = true;
  else if (/^(no-)?default-prec$/.test(name)) grammar.hasDefaultPrecedence = name[0] === 'd';
  // Conflicts are counted anew, and the rules are read with %ebnf in mind.
  else if (!/^(expect|expect-rr|ebnf)$/.test(name)) {
    const line = textAt(place).split('\n')[0];
    log.warn(grammar.header, `this directive is unknown, and left out: ${line}`, place);
  }
}

function define([variable, value]: readonly Word[], grammar: OldGrammar): void {
  const text = value?.text.replace(/^["{]\s*|\s*["}]$/g, '') ?? '';
  if (variable?.text === 'api.token.prefix') grammar.tokenPrefix = text;
  // IELR accepts what canonical LR does.
  if (variable?.text === 'lr.type') grammar.method = text === 'lalr' ? 'lalr' : 'ielr';
}

/** Each is a name, perhaps a number, and perhaps a string, which may stand in `_("…")`. */
function declareTokens(words: readonly Word[], { declared, endNames, tool }: OldGrammar): void {
  let last: string | undefined;
  for (const [at, word] of words.entries()) {
    // Jison ignores numbers and strings here.
    if (tool === 'jison' && word.type !== 'Name') continue;
    if (word.type === 'Number' && Number(word.text) === 0 && last) endNames.add(last);
    if ((word.type !== 'Name' && word.type !== 'Quoted') || words[at + 1]?.type === '(') continue;
    const name = symbolName(word, tool);
    if (word.text[0] === '"' && last) declared.set(last, name);
    else declared.set((last = name), declared.get(name));
  }
}
