// Tiny random grammars. The emitter leaves out what a grammar lacks, so each has only a few features.

/** Each with a text that it matches. */
const FORMS = [
  ["'a'", 'a'],
  ["'b'", 'b'],
  ["'ab'", 'ab'],
  ['/[a-c]+/', 'cb'],
  ['/[0-9]+/', '12'],
  ['/é+/', 'é'],
  ['/<[^>]*>/', '<é>'],
  ['/(?=<)/', ''],
  ['/a(?!b)/', 'a'],
  ['/^!/', '!'],
  ['/!$/', '!'],
  [String.raw`/b\b/`, 'b'],
];

const HEREDOC = String.raw`O := /\((?<e>x*)\(/; C := /\)\k<e>\)/; X := /[^]/;
%mode raw C X; %push raw O; %pop C;`;
const COUNTED = 'H := /@(?<n>[0-9])/; %counted B n; %mode body B; %push body H; %pop B;';

/** Returns the grammar, and the pieces that its inputs are made of. */
export function sparseGrammar(random) {
  const forms = [...new Set(random.several(1, 4, () => random.pick(FORMS)))];
  const names = forms.map((_, index) => `T${index}`);
  const any = () => random.pick(names);
  const pieces = forms.map(([, text]) => text);
  const symbols = [...names];
  const statements = forms.map(
    ([form], index) => `${names[index]} ${random.pick([':', ':='])} ${form};`,
  );
  const sometimes = (chance, statement, moreSymbols = [], morePieces = []) => {
    if (!random.percent(chance)) return;
    statements.push(statement);
    symbols.push(...moreSymbols);
    pieces.push(...morePieces);
  };
  const mode = `%mode m${random.pick(['', '$'])} ${any()} ${any()}; %mode default ${names.join(' ')};`;
  sometimes(40, `${mode} ${random.pick(['%push', '%switch'])} m ${any()};`);
  sometimes(30, `%pop ${any()};`);
  sometimes(20, `%contextual ${any()};`);
  sometimes(25, "%skip ' ';", [], [' ']);
  sometimes(15, String.raw`Nl : '\n'; %indent Nl In De;`, ['Nl', 'Nl In b De'], ['\n', '\n ']);
  sometimes(15, `%insert Semi before ${any()};`, ['Semi'], ['\n']);
  sometimes(15, '%end End;', ['End']);
  sometimes(15, '%glr;');
  sometimes(15, '', ['#hook']);
  sometimes(10, '', ['error']);
  sometimes(15, '', [`%nobreak ${any()}`], ['\n']);
  sometimes(10, String.raw`%skip /\s/;`, [], ['\n']);
  sometimes(10, HEREDOC, ['O X* C'], ['(x(', '((', ')x)', '))']);
  sometimes(10, COUNTED, ['H B'], ['@0', '@1a', '@2a\n']);
  const alternatives = (more) =>
    random
      .several(1, 3, () => random.several(1, 3, () => random.pick([...symbols, ...more])).join(' '))
      .join(' | ');
  statements.push(
    `b${random.pick(['', '!'])} := ${any()} | ${alternatives([])};`,
    `a := (${alternatives(['b', 'b'])} | b)+;`,
  );
  return { source: statements.join('\n'), pieces };
}
