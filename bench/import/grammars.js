// The real grammars, and where each project keeps inputs for its parser.

import { filesIn, linesIn, stringsIn } from './inputs.js';

const JISON = 'debian-source:node-jison';
const BISON = 'debian:bison';
const FLEX = 'debian:flex';
const MERMAID = 'npm:mermaid@8.0.0';

const BISON_EXAMPLES = 'usr/share/doc/bison/examples';
const FLEX_EXAMPLES = 'usr/share/doc/flex/examples/manual';

const mermaid = (name, grammar, spec, start) => ({
  name: `mermaid-${name}`,
  source: MERMAID,
  files: [`src/diagrams/${grammar}`],
  inputs: stringsIn(`src/diagrams/${spec}`, start),
});

/**
 * `files` are the grammar and its scanner, in the package `source`. `inputs` gives texts from that
 * package; `seeds` are ours, for the examples that come with none. One with `build` is for Bison,
 * and that script makes the program `peer` in a copy of its folder. `jison` has options that the project gives that tool.
 */
export const GRAMMARS = [
  {
    name: 'jsonlint',
    source: 'npm:jsonlint@1.6.3',
    files: ['src/jsonlint.y', 'src/jsonlint.l'],
    inputs: filesIn('test/{passes,fails}/*.json'),
  },
  {
    name: 'handlebars',
    source: 'npm:@handlebars/parser@2.2.4',
    files: ['src/handlebars.yy', 'src/handlebars.l'],
    inputs: stringsIn('spec/*.js', /\{\{/),
    jison: { yy: { syntax: { square: 'string' } } },
  },
  {
    name: 'alasql',
    source: 'npm:alasql@0.1.10',
    files: ['src/alasqlparser.jison'],
    inputs: stringsIn(
      'test/test*.js',
      /^\s*(select|insert|create|update|delete|drop|alter|search|set) /i,
    ),
  },
  {
    name: 'sparqljs',
    source: 'npm:sparqljs@1.5.2',
    files: ['lib/sparql.jison'],
    inputs: filesIn('queries/*.sparql'),
    jison: { type: 'slr' },
  },
  {
    name: 'velocityjs',
    source: 'npm:velocityjs@2.0.6',
    files: ['src/parse/velocity.yy', 'src/parse/velocity.l'],
    inputs: stringsIn('test/*.js', /[$#][{!a-z]/),
  },
  {
    name: 'postcss-calc',
    source: 'npm:postcss-calc@8.2.4',
    files: ['src/parser.jison'],
    inputs: stringsIn('src/__tests__/*.js', /^(-\w+-)?calc\(/i),
  },
  {
    name: 'bo-selector',
    source: 'npm:bo-selector@0.0.10',
    files: ['src/css-selectors.jison'],
    inputs: linesIn('test/parser_spec.pogo', /parses *\(?(["'])(?<input>.*?)\1/),
  },
  mermaid('flow', 'flowchart/parser/flow.jison', 'flowchart/parser/flow.spec.js', /^\s*graph /),
  mermaid(
    'sequence',
    'sequence/parser/sequenceDiagram.jison',
    'sequence/*.spec.js',
    /^\s*sequenceDiagram\s/,
  ),
  mermaid('class', 'class/parser/classDiagram.jison', 'class/*.spec.js', /^classDiagram\s/),
  mermaid('gantt', 'gantt/parser/gantt.jison', 'gantt/gantt.spec.js', /^gantt\s/),
  mermaid('git', 'git/parser/gitGraph.jison', 'git/*.spec.js', /^gitGraph/),
  {
    name: 'jison-classy',
    source: JISON,
    files: ['examples/classy.jison', 'examples/classy.jisonlex'],
    inputs: filesIn('examples/classy_test.src'),
  },
  {
    name: 'jison-calculator',
    source: JISON,
    files: ['examples/calculator.jison'],
    inputs: linesIn('README.md', /echo "(?<input>.*)" > testcalc/),
    seeds: ['-(PI + 1.5)! * E', '50% - 2'],
  },
  {
    name: 'jison-lambdacalc',
    source: JISON,
    files: ['examples/lambdacalc.jison'],
    seeds: ['(^x.x x) (^y.y)', '^f g.f (g a) b'],
  },
  {
    name: 'bison-lexcalc',
    source: BISON,
    files: [`${BISON_EXAMPLES}/c/lexcalc/parse.y`, `${BISON_EXAMPLES}/c/lexcalc/scan.l`],
    build:
      'bison --header -o parse.c parse.y && flex -o scan.c scan.l && gcc -w -o peer parse.c scan.c',
    seeds: ['1+2*3\n', '(1 + 22) / 3 - 4\n5\n'],
  },
  {
    name: 'bison-calc++',
    source: BISON,
    files: [`${BISON_EXAMPLES}/c++/calc++/parser.yy`, `${BISON_EXAMPLES}/c++/calc++/scanner.ll`],
    build: 'bison -o parser.cc parser.yy && flex -o scanner.cc scanner.ll && g++ -w -o peer *.cc',
    words: ['-'],
    inputs: linesIn(`${BISON_EXAMPLES}/c++/calc++/README.md`, /^\s*(?<input>(\w+ :=|\(one).*)/),
    seeds: ['one := 1\nb_2 := one + 22\n(one - b_2) * 3\n'],
  },
  {
    name: 'bison-reccalc',
    source: BISON,
    files: [`${BISON_EXAMPLES}/c/reccalc/parse.y`, `${BISON_EXAMPLES}/c/reccalc/scan.l`],
    build:
      'bison --header -o parse.c parse.y && flex --header-file=scan.h -o scan.c scan.l && gcc -w -o peer parse.c scan.c',
    seeds: ['1+2*3\n', '-(1 + 22) * +4\n5', '((1) + 2)\n'],
  },
  {
    name: 'flex-expr',
    source: FLEX,
    files: [`${FLEX_EXAMPLES}/expr.y`, `${FLEX_EXAMPLES}/expr.lex`],
    build:
      'bison -y -d expr.y && flex --noyywrap expr.lex && gcc -std=gnu89 -w -o peer y.tab.c lex.yy.c -lm',
    seeds: ['1+2*3\n', '-(1.5 + 22) ^ 3 / 4\n\n5\n'],
  },
];
