// Infers every form that each type of node can take, and the types that each rule hands up.

import type { Span } from '../../model/diagnostic.js';
import type { Field, NodeType, Production, RuleId, Use } from '../../model/grammar.js';
import { choice, usesIn, type DraftRule, type Term } from '../terms.js';
import { Counts, either, type Count } from './counts.js';
import { Flow, type Source, type TypeSet } from './flow.js';

/** A list of nodes: what a rule hands up, or a node's children. */
interface NodeList {
  readonly all: TypeSet;
  readonly places: readonly TypeSet[] | undefined;
}

type FieldDraft = Omit<Field, 'types'> & { readonly set: TypeSet };

/** Everything that makes nodes of one type. */
interface Makers {
  readonly span: Span;
  leaf: boolean;
  readonly withFields: Term[];
  readonly withChildren: Production[];
}

export interface Types {
  readonly nodeTypes: NodeType[];
  readonly yieldsOf: (rule: RuleId) => readonly string[];
}

/** `written` are the rules as they were before loops were lifted, with each field in its place. */
export function inferTypes(
  written: readonly DraftRule[],
  rules: readonly DraftRule[],
  productions: readonly Production[],
): Types {
  const counts = new Counts(productions);
  const flow = new Flow();
  const handedUp = new Map<RuleId, NodeList>();

  function newList({ least, most }: Count, span: Span): NodeList {
    const all = flow.newSet(span);
    if (least !== most) return { all, places: undefined };
    return {
      all,
      places: most === 1 ? [all] : Array.from({ length: most }, () => flow.newSet(span)),
    };
  }

  function sourceOf(use: Use): Source[] {
    if (use.kind === 'rule') return [handedUp.get(use.rule)!.all];
    return use.leaf === undefined ? [] : [use.leaf];
  }

  function pour(uses: readonly Use[], { all, places }: NodeList): void {
    for (const source of uses.flatMap(sourceOf)) all.sources.add(source);
    if (!places) return;
    uses
      .flatMap<Source>((use) =>
        use.kind === 'rule' ? handedUp.get(use.rule)!.places! : sourceOf(use),
      )
      .forEach((source, i) => places[i]!.sources.add(source));
  }

  function isCarried(use: Use): boolean {
    return use.field !== undefined || (use.kind === 'rule' && rules[use.rule]!.carriesFields);
  }

  function fieldsOf({ withFields, span }: Makers): FieldDraft[] | undefined {
    if (withFields.length === 0) return undefined;
    const term = choice(withFields);
    const fieldCounts = counts.ofFields(term);
    const sets = new Map([...fieldCounts.keys()].map((name) => [name, flow.newSet(span)]));
    for (const use of usesIn(term)) {
      if (use.field === undefined) continue;
      for (const source of sourceOf(use)) sets.get(use.field)!.sources.add(source);
    }
    return [...fieldCounts].map(([name, { least, most }]) => ({
      name,
      count: most > 1 ? 'many' : least === 1 ? 'one' : 'optional',
      set: sets.get(name)!,
    }));
  }

  function childrenOf({ withChildren, span }: Makers): NodeList | undefined {
    if (withChildren.length === 0) return undefined;
    const list = newList(withChildren.map(({ uses }) => counts.ofUses(uses)).reduce(either), span);
    for (const { uses } of withChildren) pour(uses, list);
    return list;
  }

  for (const rule of new Set(productions.map((production) => production.rule))) {
    handedUp.set(rule, newList(counts.ofRule(rule), rules[rule]!.span));
  }
  for (const { rule, node, uses } of productions) {
    const list = handedUp.get(rule)!;
    if (node) list.all.sources.add(node.type);
    else if (!rules[rule]!.carriesFields) pour(uses, list);
    else pour(uses.filter(isCarried), { all: list.all, places: undefined });
  }
  const drafts = [...findMakers(written, productions)].map(([name, makers]) => {
    return { name, leaf: makers.leaf, fields: fieldsOf(makers), children: childrenOf(makers) };
  });

  flow.solve();
  const nodeTypes = drafts.map(({ name, leaf, fields, children }) => ({
    name,
    leaf,
    fields: fields?.map(({ set, ...field }) => ({ ...field, types: set.types })),
    children: children && {
      types: children.all.types,
      places: children.places?.map(({ types }) => types),
    },
  }));
  return { nodeTypes, yieldsOf: (rule) => handedUp.get(rule)!.all.types };
}

function findMakers(
  written: readonly DraftRule[],
  productions: readonly Production[],
): Map<string, Makers> {
  const byType = new Map<string, Makers>();
  function makersOf(type: string, span: Span): Makers {
    if (!byType.has(type))
      byType.set(type, { span, leaf: false, withFields: [], withChildren: [] });
    return byType.get(type)!;
  }

  const seen = new Set<RuleId>();
  for (const production of productions) {
    const { rule, node, uses, span } = production;
    for (const branch of seen.has(rule) ? [] : (written[rule]?.branches ?? [])) {
      if (branch.node?.form === 'fields')
        makersOf(branch.node.type, span).withFields.push(branch.term);
    }
    seen.add(rule);
    if (node?.form === 'leaf') makersOf(node.type, span).leaf = true;
    if (node?.form === 'children') makersOf(node.type, span).withChildren.push(production);
    for (const use of uses) {
      if (use.kind === 'token' && use.leaf !== undefined) makersOf(use.leaf, use.span).leaf = true;
    }
  }
  return byType;
}
