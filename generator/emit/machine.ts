import { FORMAT } from '../../runtime/format.js';
import { DEFAULT_MODE, ERROR_TOKEN } from '../model/grammar.js';
import type { Plan } from '../plan/index.js';
import { findContents, findErrorOpeners, findTextOpeners } from '../plan/retention.js';
import { statesOfStart } from '../plan/token-kinds.js';
import { emitBuild } from './build-code.js';
import { Declarations } from './declarations.js';
import { featuresOf } from './features.js';
import { packTable } from './pack.js';
import { emitConstants, emitParts } from './parts-code.js';
import { emitRun } from './run-code.js';
import { emitTables, packClosings } from './tables-code.js';
import { lines, stringLiteral } from './text.js';

function emitRecoveryAndStreams(plan: Plan): string {
  const { grammar, automaton, rows } = plan;
  const repairs = [
    featuresOf(plan).modes && 'repairModes(modeChanges)',
    grammar.layout && 'repairIndentation(indentation)',
  ];
  const calls = repairs.flatMap((call) => (call ? `/* @__PURE__ */ ${call}` : []));
  const openers = findTextOpeners(grammar, automaton);
  const errorOpeners = findErrorOpeners(automaton, openers);
  const openerLists = [openers, ...(errorOpeners.length > 0 ? [errorOpeners] : [])].map(
    (states) => `[${states.map((state) => rows.numbers[state]).join(', ')}]`,
  );
  const errorRules = automaton.states.some(({ shifts }) => shifts.has(ERROR_TOKEN))
    ? ', applyErrorRule'
    : '';
  const starts = statesOfStart(plan.dfa.starts[DEFAULT_MODE]!);
  return `const scannerStarts = [${starts.join(', ')}];

    const recovery = /* @__PURE__ */ recoveryFor(nodeTypes, ${packClosings(plan)}, [${calls.join(', ')}]${errorRules});

    const streaming = /* @__PURE__ */ streamingFor(machine, recovery, nodeTypes, ${packTable(findContents(grammar))}, ${openerLists.join(', ')});\n`;
}

/** All of a module that depends on its grammar and runs. It defines what the functions in api.ts use. */
export function emitMachine(plan: Plan, lean: boolean, importsRuntime = false): string {
  let declarations = new Declarations();
  const run = emitRun(plan, declarations);
  if (run === undefined) declarations = new Declarations();
  return `const nodeTypes = [${plan.grammar.nodeTypes.map(({ name }) => stringLiteral(name)).join(', ')}];

    ${emitConstants(plan)}
    // The automata once more, packed, for what is rare: the ends of chunks, errors and recovery.
    function newMachine(): Machine {
      return defineMachine({
        ${lines(importsRuntime && `format: requireFormat(${FORMAT}),`)}${emitTables(plan)}${lines(run && 'run,')}build,
        ${emitParts(plan, lean)}});
    }

    // Every constant is pure, so that a bundler can drop whatever is not imported.
    const machine = /* @__PURE__ */ newMachine();

    ${lean ? '' : emitRecoveryAndStreams(plan)}
    ${run ?? ''}${emitBuild(plan)}${declarations.code}`;
}
