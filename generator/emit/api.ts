// A module's functions. Each only gives a function of the runtime the grammar's types.

import type { Grammar } from '../model/grammar.js';
import { lines, stringLiteral } from './text.js';

/** In a result's type, these stand for the goal's root, and for the values of actions. */
const ROOT = '$Root';
const VALUES = 'Values<V, R, L>';

const INFERRED =
  'V = NoValues, K extends NodeType = never, R = NoValues, L extends boolean = boolean';
const OPTIONS = 'Options<V, K, R, L>';
const FIND_OPTIONS = `Omit<${OPTIONS}, 'onError'> & FindOptions`;

interface Export {
  readonly name: string;
  readonly doc?: string;
  readonly generics?: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly options?: string;
  readonly result: string;
  readonly body: string;
}

function exportsOf(lean: boolean): Export[] {
  const core: Export[] = [
    {
      name: 'parse',
      doc: `Returns the root node, or its action's value. Throws a \`ParseError\`${lean ? '' : ' unless `onError` is given'}.`,
      generics: INFERRED,
      parameters: { input: 'Chunk' },
      options: OPTIONS,
      result: ROOT,
      body: `parseWhole(machine, input, options${lean ? '' : ', recovery'})`,
    },
    {
      name: 'recognize',
      doc: 'Tells whether the input is valid, and builds nothing.',
      parameters: { input: 'Chunk' },
      options: 'RecognizeOptions<TokenName, HookName, never>',
      result: 'boolean',
      body: 'recognizeWhole(machine, input, options)',
    },
    {
      name: 'tokenize',
      parameters: { input: 'Chunk' },
      options: 'ScanOptions<TokenName>',
      result: 'IterableIterator<Token>',
      body: 'tokenizeWhole(machine, input, options)',
    },
    {
      name: 'childrenOf',
      doc: "Any node's children, in source order.",
      generics: 'N extends Node',
      parameters: { node: 'N' },
      result: 'Node<LocatedAs<N>>[]',
      body: 'listChildren(node)',
    },
    {
      name: 'walk',
      doc: 'Visits a node and all below it, in source order.',
      generics: 'N extends Node',
      parameters: { node: 'N', visitor: 'NoInfer<Visitor<LocatedAs<N>>>' },
      result: 'void',
      body: 'walkTree(nodeTypes, node, visitor)',
    },
    {
      name: 'reject',
      doc: 'For an action: ends the parse with a `ParseError` at a node.',
      parameters: { node: 'Spanned', reason: 'string' },
      result: 'never',
      body: 'rejectNode(node, reason)',
    },
  ];
  const full: Export[] = [
    {
      name: 'createParser',
      doc: 'Makes a parser to push chunks or tokens into.',
      generics: INFERRED,
      parameters: {},
      options: OPTIONS,
      result: `PushParser<${ROOT}, TokenName>`,
      body: 'newPushParser(streaming, options)',
    },
    {
      name: 'parseStream',
      generics: INFERRED,
      parameters: { source: 'Source' },
      options: `${OPTIONS} & Abortable`,
      result: `Promise<${ROOT}>`,
      body: 'parseSource(streaming, source, options)',
    },
    {
      name: 'streamNodes',
      doc: "Yields each finished node of a type, or its action's value, and keeps none of them.",
      generics: `T extends NodeType, ${INFERRED}`,
      parameters: { source: 'Source', type: 'T' },
      options: `${OPTIONS} & Abortable`,
      result: `AsyncGenerator<Streamed<${VALUES}, T>, void>`,
      body: 'nodesOfSource(streaming, source, type, options)',
    },
    {
      name: 'streamDocuments',
      doc: 'Yields the root of each document, where a source holds one after another.',
      generics: INFERRED,
      parameters: { source: 'Source' },
      options: `${OPTIONS} & Abortable`,
      result: `AsyncGenerator<${ROOT}, void>`,
      body: 'documentsOfSource(streaming, source, options)',
    },
    {
      name: 'streamTokens',
      parameters: { source: 'Source' },
      options: 'ScanOptions<TokenName> & Abortable',
      result: 'AsyncGenerator<Token, void>',
      body: 'tokensOfSource(streaming, source, options)',
    },
    {
      name: 'find',
      doc: 'Yields the leftmost, longest matches in any text.',
      generics: INFERRED,
      parameters: { input: 'Chunk' },
      options: FIND_OPTIONS,
      result: `IterableIterator<Match<${ROOT}>>`,
      body: 'findInWhole(machine, scannerStarts, input, options)',
    },
    {
      name: 'streamMatches',
      generics: INFERRED,
      parameters: { source: 'Source' },
      options: `${FIND_OPTIONS} & Abortable`,
      result: `AsyncGenerator<Match<${ROOT}>, void>`,
      body: 'findInSource(machine, scannerStarts, source, options)',
    },
    {
      name: 'complete',
      doc: 'Tells what may come at an offset, even after errors.',
      parameters: { input: 'Chunk', offset: 'number' },
      options: 'RecognizeOptions<TokenName, HookName, Node>',
      result: 'Completion<TokenName>',
      body: 'completeAt(machine, recovery, input, offset, options)',
    },
    {
      name: 'createLocator',
      doc: "Makes a function that turns the input's offsets into lines and columns.",
      parameters: { input: 'Chunk' },
      result: '(offset: number) => Position',
      body: 'locatorFor(input)',
    },
    {
      name: 'formatError',
      doc: 'An error with its line of the input, and a marker under it.',
      parameters: {
        error: "Pick<ParseError, 'reason' | 'offset' | 'endOffset'>",
        input: 'Chunk',
        'fileName?': 'string',
      },
      result: 'string',
      body: 'showError(error, input, fileName)',
    },
  ];
  return lean ? core : [...core, ...full];
}

/** The ways to call a function, where its result depends on the goal. */
function signaturesOf(
  { goals }: Grammar,
  { name, generics, parameters, options, result }: Export,
): string[] {
  const sign = (optionsType: string | undefined, root: string): string => {
    const list = [
      ...Object.entries(parameters).map((parameter) => parameter.join(': ')),
      ...(optionsType ? [`options${optionsType}`] : []),
    ];
    return `export function ${name}${generics ? `<${generics}>` : ''}(${list.join(', ')}): ${result.replace(ROOT, () => root)}`;
  };
  if (goals.length === 1 || !options) return [sign(options && `?: ${options}`, `Root<${VALUES}>`)];
  const general = sign(`?: ${options} & { start?: Goal | undefined }`, `Roots<${VALUES}>[Goal]`);
  if (!result.includes(ROOT)) return [general];
  const [first, ...others] = goals.map((goal) => stringLiteral(goal.name));
  return [
    sign(`?: ${options} & { start?: ${first} | undefined }`, `Root<${VALUES}>`),
    ...others.map((goal) => sign(`: ${options} & { start: ${goal} }`, `Roots<${VALUES}>[${goal}]`)),
    general,
  ];
}

export function emitFunctions(grammar: Grammar, lean: boolean): string {
  const functions = exportsOf(lean).map((own) => {
    const { name, doc, parameters, options, body } = own;
    const signatures = signaturesOf(grammar, own);
    const loose = [
      ...Object.entries(parameters).map(
        ([key, type]) => `${key}: ${type === 'T' ? 'string' : type}`,
      ),
      ...(options ? ['options?: object'] : []),
    ];
    const head =
      signatures.length === 1
        ? signatures[0]
        : `${signatures.join(';\n')};\nexport function ${name}(${loose.join(', ')}): unknown`;
    return lines(
      doc && `/** ${doc} */`,
      `${head} {\nreturn ${body}${signatures.length === 1 ? ' as never' : ''};\n}`,
    );
  });
  return functions.join('\n');
}

/** An object of the same functions, with no types. */
export function emitFunctionTable(lean: boolean): string {
  const members = exportsOf(lean).map(({ name, parameters, options, body }) => {
    return `${name}: (${[...Object.keys(parameters).map((key) => key.replace('?', '')), ...(options ? ['options'] : [])]}) => ${body}`;
  });
  return `{ ParseError, ${members.join(', ')} }`;
}
