// Finds the shortest input that builds a stack, by running the parser backwards. Writing each rule
// out in its shortest form would not do: precedence may make the parser read that text otherwise.

import type { ProductionId, TokenId } from '../../model/grammar.js';
import { MAX_COST, priorityOf } from './costs.js';
import { Queue } from './queue.js';
import { movesOf, type Move, type Simulator, type Stack, type Trail } from './simulator.js';

interface Rewound {
  readonly stack: Stack;
  readonly lookahead: TokenId;
  /** The moves undone so far, earliest first. */
  readonly trail: Trail;
  readonly cost: number;
}

/** `allowed` says which side of other conflicts the parser may take on the way. */
export function findPrefix(
  simulator: Simulator,
  productionsOf: readonly (readonly ProductionId[])[],
  goal: { stack: Stack; lookahead: TokenId },
  allowed: 'winningReductions' | 'openReductions',
): Move[] | undefined {
  const { table } = simulator;
  const seen = new Set<number>();
  const queue = new Queue<Rewound>();
  const offer = (rewound: Rewound): void => {
    const priority = priorityOf(rewound.cost, rewound.stack.cost);
    if (priority <= MAX_COST) queue.add(rewound, priority);
  };
  offer({ ...goal, trail: undefined, cost: 0 });

  for (const { stack, lookahead, trail, cost } of queue.drain()) {
    if (!stack.below) return movesOf(trail);
    if (!simulator.spend(1)) break;
    if (seen.has(table.cell(stack.id, lookahead))) continue;
    seen.add(table.cell(stack.id, lookahead));

    const symbol = table.symbolInto(stack.state);
    if (symbol.kind === 'token') {
      offer({
        stack: stack.below,
        lookahead: symbol.token,
        trail: { move: { shift: symbol.token }, rest: trail },
        cost: cost + table.costs.ofToken(symbol.token),
      });
      continue;
    }
    for (const production of productionsOf[symbol.rule]!) {
      const before = pushProduction(simulator, stack.below, production);
      if (!before || !table[allowed](before.state, lookahead).includes(production)) continue;
      offer({
        stack: before,
        lookahead,
        trail: { move: { reduce: production }, rest: trail },
        cost,
      });
    }
  }
  return undefined;
}

/** Nothing if precedence took one of its shifts away. */
function pushProduction(
  simulator: Simulator,
  base: Stack,
  production: ProductionId,
): Stack | undefined {
  const { table } = simulator;
  let stack = base;
  for (const use of table.grammar.productions[production]!.uses) {
    const target = table.target(stack.state, use);
    if (target === undefined) return undefined;
    stack = simulator.push(stack, target);
  }
  return stack;
}
