// Declares the types of a grammar's nodes. `V` maps each node type that has an action to what
// that action returns, so one set of declarations serves both plain trees and actions.

import { ERROR_TOKEN, type Field, type Grammar, type NodeType } from '../model/grammar.js';
import { Names, pascalCase } from './names.js';
import { literalOf } from './tables-code.js';
import { stringLiteral } from './text.js';

/** These have the shapes of ts-morph's structures. */
interface Head {
  name: string;
  isExported: boolean;
  docs?: string[];
  typeParameters: { name: string; default: string }[];
}
type Alias = Head & { type: string };
type Interface = Head & { extends?: string[]; properties: { name: string; type: string }[] };
export type TypeDeclaration = Alias | Interface;

const VALUES_PARAMETER = { name: 'V', default: 'NoValues' };

export function alias(
  name: string,
  type: string,
  doc: string | undefined,
  typeParameters: Alias['typeParameters'] = [],
  isExported = true,
): Alias {
  return {
    name,
    type,
    typeParameters,
    isExported,
    docs: doc === undefined ? [] : [doc],
  };
}

function unionOf(names: readonly string[]): string {
  return [...new Set(names)].map(stringLiteral).join(' | ') || 'never';
}

class NodeTypeWriter {
  readonly declarations: TypeDeclaration[] = [];
  private readonly names = new Names();
  /** By the node types it stands for: the alias named after the first rule that yields them. */
  private readonly aliases = new Map<string, string>();

  valueOf(types: readonly string[]): string {
    const known = this.aliases.get(unionOf(types.toSorted()));
    return known === undefined ? `Value<V, ${unionOf(types)}>` : `${known}<V>`;
  }

  declareRule(display: string, yields: readonly string[]): void {
    const name = this.names.claim(`Any${pascalCase(display)}`);
    this.declarations.push(alias(name, this.valueOf(yields), undefined, [VALUES_PARAMETER]));
    const key = unionOf(yields.toSorted());
    if (!this.aliases.has(key)) this.aliases.set(key, name);
  }

  /** Declares an interface for each form of a type, and returns their union. */
  declareNode({ name: type, leaf, fields, children }: NodeType, bytes: string | undefined): string {
    const forms: [suffix: string, properties: { name: string; type: string }[]][] = [];
    if (leaf)
      forms.push([
        'Leaf',
        [{ name: 'text', type: 'string' }, ...(bytes ? [{ name: bytes, type: 'Uint8Array' }] : [])],
      ]);
    if (fields)
      forms.push([
        'Fields',
        fields.map((field) => ({ name: stringLiteral(field.name), type: this.fieldType(field) })),
      ]);
    if (children)
      forms.push(['Children', [{ name: 'children', type: this.childrenType(children) }]]);
    const references = forms.map(([suffix, properties]) => {
      const name = this.names.claim(`${pascalCase(type)}${forms.length > 1 ? suffix : ''}Node`);
      const generic = properties.some((property) => property.type.includes('<V'));
      this.declarations.push({
        name,
        isExported: true,
        typeParameters: generic ? [VALUES_PARAMETER] : [],
        extends: ['Spanned'],
        properties: [{ name: 'type', type: stringLiteral(type) }, ...properties],
      });
      return generic ? `${name}<V>` : name;
    });
    return references.join(' | ');
  }

  private fieldType({ count, types }: Field): string {
    const value = this.valueOf(types);
    return { one: value, optional: `${value} | undefined`, many: `List<${value}>` }[count];
  }

  private childrenType({ types, places }: NonNullable<NodeType['children']>): string {
    if (types.length === 0) return '[]';
    if (places === undefined) return `List<${this.valueOf(types)}>`;
    return `Tuple<[${places.map((place) => this.valueOf(place)).join(', ')}]>`;
  }
}

/** The leaves of counted tokens also have their bytes. */
function bytesProperty({ tokens, productions }: Grammar, type: string): string | undefined {
  if (!tokens.some(({ counted }) => counted)) return undefined;
  const areCounted = productions.flatMap(({ uses, node }) => [
    ...(node?.type === type && node.form === 'leaf' ? [false] : []),
    ...uses.flatMap((use) =>
      use.kind === 'token' && use.leaf === type ? !!tokens[use.token]!.counted : [],
    ),
  ]);
  return areCounted.includes(true) ? `bytes${areCounted.includes(false) ? '?' : ''}` : undefined;
}

function declareRoots({ goals }: Grammar, writer: NodeTypeWriter): TypeDeclaration {
  return {
    name: 'Roots',
    isExported: true,
    docs: ['The root of each goal.'],
    typeParameters: [VALUES_PARAMETER],
    properties: goals.map(({ name, rootTypes }) => ({
      name: stringLiteral(name),
      type: writer.valueOf(rootTypes),
    })),
  };
}

export function declareNodeTypes(grammar: Grammar): TypeDeclaration[] {
  const writer = new NodeTypeWriter();
  for (const { display, helper, yields } of grammar.rules.slice(1)) {
    if (!helper && yields.length > 1) writer.declareRule(display, yields);
  }
  const properties = grammar.nodeTypes.map((type) => ({
    name: stringLiteral(type.name),
    type: `(${writer.declareNode(type, bytesProperty(grammar, type.name))}) & Loc<V>`,
  }));
  const tokens = grammar.tokens.slice(ERROR_TOKEN + 1);
  return [
    alias(
      'TokenName',
      unionOf(tokens.flatMap((token) => [token.name, literalOf(token) ?? token.name])),
      "A token's name, or a literal's text.",
    ),
    alias('HookName', unionOf(grammar.rules.flatMap(({ hook }) => hook ?? [])), undefined),
    ...writer.declarations,
    {
      name: 'Nodes',
      isExported: true,
      docs: ['Each type of node, as its action sees it.'],
      typeParameters: [VALUES_PARAMETER],
      properties,
    },
    alias('Root', writer.valueOf(grammar.rootTypes), undefined, [VALUES_PARAMETER]),
    ...(grammar.goals.length > 1 ? [declareRoots(grammar, writer)] : []),
  ];
}
