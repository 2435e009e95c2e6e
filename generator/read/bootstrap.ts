// A stand-in for generated/pbnf.ts until that exists: the same tree, and only the first error.

interface Node<Type extends string> {
  type: Type;
  start: number;
  end: number;
}
type Leaf<Type extends string> = Type extends string ? Node<Type> & { text: string } : never;
type Name = Leaf<'Name'>;
type Token = Leaf<'Name' | 'Literal' | 'Pattern' | 'Class'>;
type Operand =
  | Token
  | Leaf<'Hook'>
  | (Node<'application'> & { name: Name; operands: Operand[] })
  | (Node<'group'> & { alternatives: Alternative[] });
type Element = Node<'element'> & {
  label: Name | undefined;
  operand: Operand;
  repeat: Leaf<'?' | '*' | '+'> | undefined;
};
type Alternative = Node<'alternative'> & {
  elements: Element[];
  precedence: Token | undefined;
  node: Name | undefined;
};
type Statement =
  | (Node<'definition'> & {
      role: Leaf<'%skip' | '%ignore' | '%fragment'> | undefined;
      name: Name;
      parameters: Name[];
      marks: Leaf<'$' | '!'>[];
      operator: Leaf<':' | ':='>;
      alternatives: Alternative[];
    })
  | (Node<'precedence'> & { operator: Leaf<'<<' | '>>' | '^^'>; tokens: Token[] })
  | (Node<'tokenList'> & {
      role: Leaf<'%skip' | '%ignore' | '%contextual' | '%pop'>;
      tokens: Token[];
    })
  | (Node<'modeList'> & { role: Leaf<'%mode' | '%push'>; mode: Name; tokens: Token[] })
  | (Node<'declaration'> & { names: Name[] })
  | (Node<'expectation'> & {
      shiftReduce: Leaf<'Number'>;
      reduceReduce: Leaf<'Number'> | undefined;
    })
  | (Node<'method'> & { name: Name })
  | (Node<'unknown'> & { name: Leaf<'Directive'> });
type Root = Node<'grammar'> & { statements: Statement[] };
interface Fault {
  offset: number;
  endOffset: number;
  reason: string;
  found: string;
}

const LEXEMES = new RegExp(
  [
    /(?<skip>[ \t\r\n\f\v]+|^\uFEFF|\/\/[^\r\n]*|\/\*[^]*?\*\/)/,
    /(?<Name>[A-Za-z_]\w*)|(?<Hook>#[A-Za-z_]\w*)|(?<Number>\d+)/,
    /%(?:skip|ignore|fragment|contextual|pop|mode|push|token|expect|lr|prec)\b(?!-)/,
    /(?<Directive>%[\w-]+)/,
    /(?<Literal>'(?:[^'\\\r\n]|\\.)*'i?|"(?:[^"\\\r\n]|\\.)*"i?)/,
    /(?<Pattern>\/(?!\*)(?:[^/[\\\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/(?:is?|si?)?)/,
    /(?<Class>\[(?:[^\]\\\r\n]|\\.)*\]i?)/,
    /:=|<<|\^\^|[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const TOKENS = ['Name', 'Literal', 'Pattern', 'Class'];

export function parse(text: string, options: { onError: (fault: Fault) => void }): Root {
  const leaves: Leaf<string>[] = [];
  for (const { 0: lexeme, index, groups = {} } of text.matchAll(LEXEMES)) {
    const type = Object.keys(groups).find((name) => groups[name] !== undefined) ?? lexeme;
    if (type !== 'skip')
      leaves.push({ type, start: index, end: index + lexeme.length, text: lexeme });
  }
  const last = { type: 'end of input', start: text.length, end: text.length, text: '' };
  let at = 0;
  const peek = (ahead = 0): Leaf<string> => leaves[at + ahead] ?? last;
  const take = (...types: string[]): Leaf<string> | undefined =>
    types.includes(peek().type) ? leaves[at++] : undefined;
  const need = (...types: string[]): Leaf<string> => {
    const leaf = take(...types);
    if (!leaf) throw new SyntaxError(`unexpected ${peek().type}; expected ${types.join(' ')}`);
    return leaf;
  };
  const many = (...types: string[]): object[] => {
    const list = [];
    for (let leaf; (leaf = take(...types));) list.push(leaf);
    return list;
  };
  const separated = (separator: string, item: () => object): object[] => {
    const list = [item()];
    while (take(separator)) list.push(item());
    return list;
  };
  const angled = (item: () => object): object[] =>
    take('<') ? ([separated(',', item), need('>')] as const)[0] : [];
  const node = (read: () => object): object => {
    const { start } = peek();
    const fields = read();
    const end = peek(-1).end;
    return { ...fields, start: Math.min(start, end), end };
  };
  const operand = (): object => {
    if (peek().type === '(')
      return node(() => ({
        type: 'group',
        open: need('('),
        alternatives: choice(),
        close: need(')'),
      }));
    if (peek().type !== 'Name' || peek(1).type !== '<') return need(...TOKENS, 'Hook');
    return node(() => ({ type: 'application', name: need('Name'), operands: angled(operand) }));
  };
  const element = (): object =>
    node(() => ({
      type: 'element',
      label: peek(1).type === ':' ? [need('Name'), need(':')][0] : undefined,
      operand: operand(),
      repeat: take('?', '*', '+'),
    }));
  const choice = (): object[] =>
    separated('|', () =>
      node(() => {
        const elements = [];
        while ([...TOKENS, 'Hook', '('].includes(peek().type)) elements.push(element());
        return {
          type: 'alternative',
          elements,
          precedence: take('%prec') && need(...TOKENS),
          node: take('=') && need('Name'),
        };
      }),
    );
  const tokens = (): object[] => [need(...TOKENS), ...many(...TOKENS)];
  const statement = (): object => {
    const { type } = peek();
    if (
      type === 'Name' ||
      type === '%fragment' ||
      (['%skip', '%ignore'].includes(type) && [':', ':='].includes(peek(2).type))
    ) {
      return {
        type: 'definition',
        role: take('%skip', '%ignore', '%fragment'),
        name: need('Name'),
        parameters: angled(() => need('Name')),
        marks: many('$', '!'),
        operator: need(':', ':='),
        alternatives: choice(),
      };
    }
    if (take('>'))
      return { type: 'precedence', operator: { ...need('>'), type: '>>' }, tokens: tokens() };
    if (take('%token')) return { type: 'declaration', names: many('Name') };
    if (take('%expect'))
      return { type: 'expectation', shiftReduce: need('Number'), reduceReduce: take('Number') };
    if (take('%lr')) return { type: 'method', name: need('Name') };
    if (type === 'Directive')
      return { type: 'unknown', name: need(type), rest: many(...TOKENS, 'Number') };
    if (type === '<<' || type === '^^')
      return { type: 'precedence', operator: need(type), tokens: tokens() };
    if (type === '%mode' || type === '%push')
      return { type: 'modeList', role: need(type), mode: need('Name'), tokens: tokens() };
    return {
      type: 'tokenList',
      role: need('%skip', '%ignore', '%contextual', '%pop'),
      tokens: tokens(),
    };
  };
  const statements = [];
  try {
    while (at < leaves.length) statements.push(node(() => ({ ...statement(), close: need(';') })));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    options.onError({
      offset: peek().start,
      endOffset: peek().end,
      reason: error.message,
      found: peek().type,
    });
  }
  return { type: 'grammar', start: 0, end: text.length, statements } as Root;
}
