// The TextMate grammar, run by the library that VS Code uses.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { survey } from '../../dist/editor/pbnf/survey.js';
import { DOCUMENTED, SHIPPED } from './grammars.js';

const SCOPES = {
  rule: /^(entity\.name\.function|variable\.function)\.rule/,
  token: /^variable\.other\.constant\.token/,
  fragment: /^entity\.name\.function\.preprocessor/,
  mode: /^entity\.name\.namespace/,
  node: /^entity\.name\.type/,
  field: /^variable\.other\.property/,
  hook: /^entity\.name\.tag/,
  keyword: /^keyword\.(control|other)/,
  literal: /^string\.quoted/,
  pattern: /^string\.regexp/,
  number: /^constant\.numeric/,
  comment: /^comment/,
};

let grammar;
beforeAll(async () => {
  const require = createRequire(import.meta.url);
  await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => require('../../editor/vscode/pbnf.tmLanguage.json'),
  });
  grammar = await registry.loadGrammar('source.pbnf');
});

/** For each offset. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from(
      { length: line.length + 1 },
      (_, column) => tokens.findLast(({ startIndex }) => startIndex <= column).scopes,
    );
  });
}

test.each([
  ...SHIPPED,
  ...DOCUMENTED,
  [
    'slashes and quotes',
    String.raw`A : /[/]\/'/ | '//' | "/*" | ['"/] | /\p{L}{B}[{C}]/is; b : A;`,
  ],
  ['flags beside names', "a : '('item 'x'i /x/s [a]i /x/sum #hook error;"],
  ['an empty alternative with a node', 'a : b |= c;\na |= d;'],
  ['missing semicolons', "a : b\nc : d\nE := 'e'\n%push m E\n<< E\nf : g:a;"],
  ['unclosed tokens', "a : 'b\nc : d;"],
])('%s is coloured as the language server sees it', (_, text) => {
  const scopes = scopesOf(text);
  const wrong = survey(text)
    .words.filter(({ kind }) => kind in SCOPES)
    .filter(({ kind, start, end }) =>
      [start, end - 1].some((at) => !scopes[at].some((scope) => SCOPES[kind].test(scope))),
    );
  expect(wrong.map(({ text, kind, start }) => `${kind} ${text}: ${scopes[start]}`)).toEqual([]);
});
