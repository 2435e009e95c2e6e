import type { Procedure } from '../ir/ir.js';
import { convertBranches } from './convert-branches.js';
import { expandDivisions } from './expand-divisions.js';
import { hoistInvariants } from './hoist-invariants.js';
import { mergeBlocks } from './merge-blocks.js';
import { removeDeadCode } from './remove-dead-code.js';
import { simplify } from './simplify.js';
import { versionLoops } from './version-loops.js';

export function optimize(procedure: Procedure, versionsLoops: boolean): void {
  simplify(procedure);
  expandDivisions(procedure);
  hoistInvariants(procedure);
  if (versionsLoops) versionLoops(procedure);
  removeDeadCode(procedure);
  mergeBlocks(procedure);
  convertBranches(procedure);
}
