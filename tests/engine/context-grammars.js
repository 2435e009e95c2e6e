// Random grammars whose tokens overlap, and depend on modes, on the parser and on the layout.

/** Each with some texts that it matches. */
const TOKENS = {
  Name: ['/[a-z_]+/', 'x', 'iff', 'do', 'continued', 'else'],
  If: ["'if'", 'if'],
  Do: ["'do'", 'do'],
  Else: [String.raw`/else\b/`, 'else'],
  Continue: ["'continue'", 'continue'],
  More: ["'>'", '>'],
  Shift: ["'>>'", '>>'],
  Slash: ["'/'", '/'],
  Regex: [String.raw`/\/[a-z>é]*\//`, '/a/', '/>é/'],
  Int: [String.raw`/[0-9]+(?!\.[0-9])/`, '1', '23'],
  Float: [String.raw`/[0-9]+\.[0-9]+|\.(?= *>)/`, '1.5', '.'],
  Open: ["'('", '('],
  Close: ["')'", ')'],
  Mark: ['/^!|é$/', '!', 'é'],
};
const NAMES = Object.keys(TOKENS);
const RULE_COUNT = 3;

const HEREDOCS = String.raw`Begin := /<(?<tag>[xé]*)\{/; Finish := /\}\k<tag>>/; Text := /[^}]+|\}/;
%mode raw Text Finish; %push raw Begin; %pop Finish;`;
const COUNTED = String.raw`Size := /@(?<size>[0-9]):/; %mode body Body; %push body Size; %pop Body;`;
/** An opener is spelt with all that it encloses. */
const ENCLOSURES = {
  Begin: ['<{}>', '<x{a}>\n }x>', '<éx{ (}é>}éx>', '<{\n}>'],
  Size: ['@0:', '@1:\n', '@3: é', '@9:a(😀é\n', '@6:abcé '],
};

function modeStatements(random) {
  const most = () => [...NAMES, 'Space', 'Comment'].filter(() => random.below(12) > 0).join(' ');
  const changes = random.several(1, 4, () => {
    const change = random.pick([
      '%push one',
      '%push two',
      '%pop',
      '%pop',
      '%switch one',
      '%switch default',
    ]);
    return `${change} ${random.pick([...NAMES, 'Comment'])}${random.pick(['', '', ' in default', ' in one'])};`;
  });
  return [
    `%mode default ${NAMES.join(' ')} Space Comment;`,
    `%mode one$ ${most()};`,
    `%mode two ${most()};`,
    '%push one Open;',
    '%push two More in one;',
    ...changes,
  ];
}

/** `features` may hold modes, hooks, insert, indent, end, glr, heredocs and counted.
 * All have contextual tokens, and a second goal. */
export function contextGrammar(random, features) {
  const has = (feature) => features.includes(feature);
  const extras = [
    ...(has('hooks') ? ['#first', '#second', 'Name', 'Other'] : []),
    ...(has('insert') ? ['Semi', 'Semi', `%nobreak ${random.pick(NAMES)}`] : []),
    ...(has('indent') ? ['Newline', 'Newline Indent r2+ Dedent', 'Open r2 Close'] : []),
    ...(has('heredocs') ? ['Begin Text* Finish'] : []),
    ...(has('counted') ? ['Size Body+'] : []),
    ...(has('end') ? ['(End | Slash)'] : []),
  ];
  const element = (rule) => {
    const kind = random.below(6);
    if (kind === 0) return `r${random.below(RULE_COUNT)}`;
    if (kind === 1 && rule + 1 < RULE_COUNT) return `r${rule + 1}${random.pick(['', '?', '*'])}`;
    return kind < 4 && extras.length > 0 ? random.pick(extras) : random.pick(NAMES);
  };
  const rules = Array.from({ length: RULE_COUNT }, (_, rule) => {
    const alternatives = random.several(1, 3, () =>
      random.several(1, 3, () => element(rule)).join(' '),
    );
    const ending = has('indent') && rule === 2 ? ' Newline' : '';
    return `r${rule} := ${[...alternatives, random.pick(NAMES) + ending].join(' | ')};`;
  });
  const contextual = NAMES.filter((name) => random.below(name === 'Name' ? 8 : 3) === 0);
  return [
    `%skip Space : /${has('indent') ? ' ' : String.raw`\s`}+/;`,
    String.raw`%skip Comment : /#[^#]*#/;`,
    ...NAMES.toReversed().map((name) => `${name} := ${TOKENS[name][0]};`),
    `%contextual ${[...new Set(['Regex', ...contextual])].join(' ')};`,
    ...(has('modes') ? modeStatements(random) : []),
    has('hooks') && '%token Other;',
    has('insert') && `%insert Semi before Close${random.pick(['', ' after Int If'])};`,
    has('indent') &&
      String.raw`Newline : '\n'; %indent Newline Indent Dedent; %brackets Open Close;`,
    has('end') && '%end End;',
    has('heredocs') && HEREDOCS,
    has('counted') && `${COUNTED} %counted Body size ${random.pick(['', 4])};`,
    '%start r1;',
    has('glr') && '%glr;',
    `all$ := r0*${has('indent') ? ' Newline?' : ''};`,
    ...rules,
  ]
    .filter(Boolean)
    .join('\n');
}

/** Text that is often a sentence of the grammar. */
export function contextSentence({ grammar }, random, goal = 0) {
  let text = '';
  let depth = 0;
  const visit = (uses, budget) => {
    for (const use of uses) {
      if (use.kind === 'rule') {
        const own = grammar.productions.filter(({ rule }) => rule === use.rule);
        const flat = own.filter((each) => each.uses.every(({ kind }) => kind === 'token'));
        if (budget > -4)
          visit(random.pick(budget > 0 || flat.length === 0 ? own : flat).uses, budget - 1);
        continue;
      }
      const { name } = grammar.tokens[use.token];
      depth += { Indent: 2, Dedent: -2 }[name] ?? 0;
      if (name === 'Newline' || name === 'Semi')
        text += random.pick(['\n', '\n', ' #\n#\n', '\n\n']);
      const spellings = ENCLOSURES[name] ?? TOKENS[name === 'Other' ? 'Name' : name]?.slice(1);
      if (spellings === undefined) continue;
      const gap = random.pick([' ', ' ', ' ', ' ', '', ' #é# ', grammar.layout ? '  ' : '\n']);
      text += (/(^|\n)$/.test(text) ? ' '.repeat(depth) : gap) + random.pick(spellings);
    }
  };
  visit(grammar.productions[goal].uses.slice(0, 1), 5);
  return [...text].slice(0, 120).join('');
}
