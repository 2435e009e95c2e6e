// The analysis of one grammar, as plain data that can pass between threads.

import { analyse } from '../../generator/analyse.js';
import type { Grammar, NodeType } from '../../generator/model/grammar.js';
import { placeProblems, type Problem } from '../pbnf/problems.js';

export interface Job {
  readonly root: string;
  /** By name: each file's text, and for each path that it imports, a name or a fault. */
  readonly files: ReadonlyMap<
    string,
    {
      readonly text: string;
      readonly imports: ReadonlyMap<string, string | { readonly fault: string }>;
    }
  >;
}

export interface Types {
  /** By the name of a rule or a token: the types of the nodes that it can leave. */
  readonly yields: ReadonlyMap<string, readonly string[]>;
  readonly nodes: ReadonlyMap<string, NodeType>;
}

export interface Verdict {
  readonly problems: readonly Problem[];
  /** Missing if the grammar has errors other than conflicts. */
  readonly types: Types | undefined;
}

export function check({ root, files }: Job): Verdict {
  const { analysis, diagnostics, ...sources } = analyse(files.get(root)!.text, {
    allowConflicts: true,
    fileName: root,
    readImport(path, importer) {
      const found = files.get(importer)!.imports.get(path)!;
      return typeof found === 'string' ? { name: found, text: files.get(found)!.text } : found;
    },
  });
  const types = analysis && typesOf(analysis.grammar);
  return { problems: placeProblems(sources, diagnostics), types };
}

function typesOf({ rules, tokens, productions, nodeTypes }: Grammar): Types {
  const yields = new Map<string, string[]>();
  const add = (name: string, types: readonly string[]): void =>
    void yields.set(name, [...new Set([...(yields.get(name) ?? []), ...types])]);
  for (const { display, helper, yields } of rules.slice(1)) {
    // The copies of a rule with parameters count as one.
    if (!helper) add(display.split('<', 1)[0]!, yields);
  }
  for (const use of productions.flatMap(({ uses }) => uses)) {
    if (use.kind === 'token' && use.leaf !== undefined) add(tokens[use.token]!.display, [use.leaf]);
  }
  return { yields, nodes: new Map(nodeTypes.map((type) => [type.name, type])) };
}
