// `dilgen parse`: runs a grammar on an input, with recovery on.

import type { ParseOptions } from '../../../runtime/driver.js';
import type { Abortable } from '../../../runtime/index.js';
import { loadParser } from '../../emit/load.js';
import type { ParseCall } from '../arguments.js';
import { analyseFile } from '../grammar-file.js';
import { Input } from '../input.js';
import { CommandError } from '../messages.js';
import { print } from '../output.js';
import { jsonLine, treeLines, type TreeNode } from '../print-tree.js';

export async function parse({ grammar, file, format, each }: ParseCall): Promise<void> {
  const { analysis } = analyseFile(grammar);
  if (!analysis) return;
  const types = analysis.grammar.nodeTypes.map(({ name }) => name);
  if (each !== undefined && !types.includes(each)) {
    throw new CommandError(
      `${grammar} makes no node of type '${each}'`,
      `its types are ${types.join(', ')}`,
    );
  }

  const parser = loadParser(analysis);
  const input = new Input(file);
  // A whole tree outweighs its text, which it needs to show what recovery skipped.
  if (format === 'tree' && each === undefined) input.keepFrom = 0;
  const childrenOf = (node: TreeNode): TreeNode[] => parser.childrenOf(node) as TreeNode[];
  const printNode = (node: TreeNode): Promise<void> =>
    print(
      format === 'tree'
        ? treeLines({ root: node, childrenOf, source: input.source })
        : jsonLine(node),
    );

  const options: ParseOptions & Abortable = { onError: (error) => input.report(error) };
  // Dropping every node keeps memory bounded.
  if (format === 'none')
    options.actions = Object.fromEntries(types.map((type) => [type, () => {}]));

  await input.feed(async (chunks) => {
    if (each !== undefined) {
      for await (const node of parser.streamNodes(chunks, each, options))
        await printNode(node as TreeNode);
    } else {
      const root = await parser.parseStream(chunks, options);
      if (format !== 'none') await printNode(root as TreeNode);
    }
  });
}
