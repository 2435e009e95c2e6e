// `dilgen parse`: runs a grammar on an input, with recovery on.

import type { ParseError } from '../../../runtime/index.js';
import { loadParser } from '../../emit/load.js';
import type { ParseCall } from '../arguments.js';
import { withBytesAsArrays } from '../counted.js';
import { checkGoal, startOption } from '../goal.js';
import { analyseFile } from '../grammar-file.js';
import { loadHooks } from '../hooks-file.js';
import { Input } from '../input.js';
import { CommandError } from '../messages.js';
import { print } from '../output.js';
import { dotLines } from '../print-dot.js';
import { jsonLine, treeLines, type TreeNode } from '../../trace/print-tree.js';

export async function parse(call: ParseCall): Promise<void> {
  const { grammar, file, format, each, start, hooks } = call;
  const { analysis } = analyseFile(grammar);
  if (!analysis) return;
  checkGoal(analysis.grammar, start);
  const types = analysis.grammar.nodeTypes.map(({ name }) => name);
  if (each !== undefined && !types.includes(each)) {
    throw new CommandError(
      `${grammar} makes no node of type '${each}'`,
      `its types are ${types.join(', ')}`,
    );
  }

  const parser = loadParser(analysis);
  const input = new Input(file, analysis.grammar);
  // A whole tree outweighs its text, which it needs to show what recovery skipped.
  if ((format === 'tree' || format === 'dot') && each === undefined) input.keepFrom = 0;
  const childrenOf = (node: TreeNode): TreeNode[] => parser.childrenOf(node) as TreeNode[];
  const printNode = async (root: TreeNode): Promise<void> => {
    const tree = { root, childrenOf, source: input.source };
    if (format === 'tree') await print(treeLines(tree));
    else if (format === 'dot') await print(dotLines(tree));
    else if (format === 'json')
      await print(jsonLine(input.isBinary ? withBytesAsArrays(root) : root));
  };

  const makeHooks = await loadHooks(hooks, analysis.grammar);
  // Dropping every node keeps memory bounded, but hooks may need them.
  const drops = format === 'none' && hooks === undefined;
  const options: object = {
    ...makeHooks(),
    start: startOption(analysis.grammar, start),
    onError: (error: ParseError) => input.report(error),
    actions: drops ? Object.fromEntries(types.map((type) => [type, () => {}])) : undefined,
  };

  await input.feed(async (chunks) => {
    if (each !== undefined) {
      for await (const node of parser.streamNodes(chunks, each, options))
        await printNode(node as TreeNode);
    } else {
      await printNode((await parser.parseStream(chunks, options)) as TreeNode);
    }
  });
}
