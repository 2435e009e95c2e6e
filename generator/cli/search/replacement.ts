// The text of `--replace`, in which `$&`, `$name` and `${name.inner.0}` stand for parts of a match.

import type { Spanned } from '../../../runtime/index.js';
import type { AnyNode } from '../../loaded-parser.js';
import type { Grammar } from '../../model/grammar.js';
import { CommandError } from '../messages.js';

/** Fields and indexes, from the root down. With none, it is the whole match. */
export type Path = readonly string[];
export type Replacement = readonly (Buffer | Path)[];

const FORMS = 'write $& for the match, $name or ${name.inner.0} for a field, and $$ for a $';

export function readReplacement(text: string, grammar: Grammar): Replacement {
  // The group puts each reference between two plain parts.
  return text.split(/(\$(?:[$&]|\w+|\{[^{}]+\})?)/).map((part, index) => {
    if (index % 2 === 0) return Buffer.from(part);
    if (part === '$$') return Buffer.from('$');
    if (part === '$&') return [];
    if (part === '$') throw new CommandError('--replace has a $ that names nothing', FORMS);
    const path = part.replace(/[${}]/g, '').split('.');
    checkPath(path, part, grammar);
    return path;
  });
}

/** What a step can lead to: nodes of these types, or a list of them. */
interface Reach {
  readonly types: readonly string[];
  readonly isList: boolean;
}

function checkPath(path: Path, spelling: string, { nodeTypes, rootTypes }: Grammar): void {
  const fieldsOf = ({ types, isList }: Reach): (Reach & { name: string })[] =>
    nodeTypes
      .filter(({ name }) => !isList && types.includes(name))
      .flatMap(({ fields = [], children }) => [
        ...fields.map(({ name, types, count }) => ({ name, types, isList: count === 'many' })),
        ...(children ? [{ name: 'children', types: children.types, isList: true }] : []),
      ]);

  let reached: Reach[] = [{ types: rootTypes, isList: false }];
  for (const step of path) {
    const lists = reached.filter(({ isList }) => isList);
    const fields = reached.flatMap(fieldsOf);
    reached = /^(0|[1-9]\d*)$/.test(step)
      ? lists.map(({ types }) => ({ types, isList: false }))
      : fields.filter(({ name }) => name === step);
    if (reached.length > 0) continue;
    const choices = [...new Set(fields.map(({ name }) => name))];
    if (lists.length > 0) choices.push('an index from 0');
    throw new CommandError(
      `--replace names ${spelling}, but no match has '${step}' there`,
      choices.length > 0 ? `there can be ${choices.join(', ')}` : FORMS,
    );
  }
}

/** Nothing if this match lacks the part. A list runs from its first node to its last. */
export function spanAt(root: AnyNode, path: Path): Spanned | undefined {
  let part: AnyNode | AnyNode[] | undefined = root;
  for (const step of path) {
    const inner: unknown = part && Object.hasOwn(part, step) && (part as AnyNode)[step];
    part = typeof inner === 'object' ? (inner as AnyNode) : undefined;
  }
  if (!Array.isArray(part)) return part;
  return part[0] && { start: part[0].start, end: part.at(-1).end };
}
