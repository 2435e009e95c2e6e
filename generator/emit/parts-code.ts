// Plugs in the parts of the runtime that a grammar needs, and no others.

import { POP_MODE, SWITCH_MODE } from '../../runtime/scanning/modes.js';
import type { Start } from '../model/dfa.js';
import { DEFAULT_MODE, type Grammar, type ModeChange } from '../model/grammar.js';
import { isRightRecursive } from '../plan/derivations.js';
import { hasUnboundedBackup } from '../plan/dfa-facts.js';
import type { Plan } from '../plan/index.js';
import { changesMode, emptyTokens, statesOfStart } from '../plan/token-kinds.js';
import { featuresOf, hasLocField } from './features.js';
import { packChecks, packConditions, packForks } from './tables-code.js';
import { comment, lines, stringLiteral } from './text.js';

const list = (items: readonly unknown[]): string => `[${items.join(', ')}]`;
const startCode = ({ midLine, lineStart, afterWord }: Start): string =>
  list([midLine, lineStart, afterWord]);

/** Calls, innermost first, that each lack only their last argument and their closing bracket. */
function layered(
  core: string,
  layers: readonly (string | false | undefined)[],
): string | undefined {
  const calls = layers.filter((layer) => typeof layer === 'string');
  return calls.length === 0 ? undefined : calls.reduce((inner, call) => `${call}${inner})`, core);
}

function changeCode(change: ModeChange): number {
  return change.kind === 'pop'
    ? POP_MODE
    : change.kind === 'push'
      ? change.mode
      : SWITCH_MODE - change.mode;
}

/** The constants that several parts share. */
export function emitConstants(plan: Plan): string {
  const { tokens, modes, layout, insertion } = plan.grammar;
  const features = featuresOf(plan);
  const changes = tokens.flatMap((token, id) =>
    changesMode(token)
      ? `${id}: ${list(token.modeChanges.map((own) => list(own.map(changeCode))))}, ${comment(token.display)}`
      : [],
  );
  const nesting = layout?.brackets.flatMap(([opener, closer]) => [`${opener}: 1`, `${closer}: -1`]);
  return lines(
    features.modes &&
      `${comment(`By token, its changes in each mode: ${modes.join(', ')}`)}const modeChanges = {\n${changes.join('')}};\n\n`,
    layout &&
      `const indentation = { newline: ${layout.newline}, skippedNewline: ${tokens.length}, indent: ${layout.indent},
        dedent: ${layout.dedent}, nesting: { ${[...new Set(nesting)].join(', ')} } };\n\n`,
    insertion &&
      `const insertion = { token: ${insertion.token}, before: ${list(insertion.before)}, after: ${list(insertion.after)} };\n\n`,
    plan.dfa.checks.length > 0 &&
      `const checks = /* @__PURE__ */ unpackChecks(${packChecks(plan)});\n\n`,
    features.forks && `const forks = /* @__PURE__ */ rowsOf(${packForks(plan)});\n\n`,
  );
}

function bodiesOf({ tokens }: Grammar): string[] {
  return tokens.flatMap(({ counted, modes }, token) => {
    const pieceSize = counted?.pieceSize === undefined ? '' : `, pieceSize: ${counted.pieceSize}`;
    return counted
      ? modes.map((mode) => `${mode}: { token: ${token}, radix: ${counted.radix}${pieceSize} }`)
      : [];
  });
}

function modeLayer({ grammar, dfa }: Plan): string {
  if (dfa.captures.length === 0) return 'withModes(modeChanges, ';
  const captures = dfa.captures.map(
    ({ token, before, group, after }) => `${token}: ${list([before, group, after].map(startCode))}`,
  );
  const closers = dfa.closers.map(
    ({ token, before, after }) =>
      `{ token: ${token}, modes: ${list(grammar.tokens[token]!.modes)}, before: ${startCode(before)}, after: ${startCode(after)} }`,
  );
  return `withCaptures(modeChanges, { ${captures.join(', ')} }, ${list(closers)}, `;
}

function scannerParts(plan: Plan): Record<string, string | false | undefined> {
  const { grammar, dfa } = plan;
  const { modes, contextual, lineBreaks } = featuresOf(plan);
  const deadEnds = hasUnboundedBackup(grammar, dfa);
  const bodies = bodiesOf(grammar);
  const inContext = contextual ? 'stopOutOfContext()' : '';
  const layOut = layered('scan', [
    grammar.layout && 'withIndentation(indentation, ',
    grammar.endToken !== undefined && `withEndToken(${grammar.endToken}, `,
    lineBreaks && `withLineBreaks(${grammar.insertion ? 'insertion' : 'undefined'}, classify, `,
  ]);
  return {
    cut: bodies.length > 0 && 'cutAroundBodies',
    startOf:
      dfa.starts.flatMap(statesOfStart).some((state) => state !== 0) &&
      `startByMode(${list(dfa.starts.map(startCode))})`,
    accept:
      dfa.checks.length > 0
        ? `acceptWithChecks(checks, ${packConditions(plan)})`
        : contextual && 'acceptInContext',
    goesOn: deadEnds ? `stopAtDeadEnds(${inContext})` : inContext,
    looksBackTo: grammar.layout && 'startOfOpenLine',
    unclosed: modes && `unclosedMode(${list([DEFAULT_MODE, ...grammar.endModes])})`,
    scan: layered('scanToken', [
      deadEnds && 'withDeadEnds(',
      contextual && 'withMisplacedTokens(',
      modes && modeLayer(plan),
      emptyTokens(dfa).size > 0 && 'withEmptyTokens(',
      modes && bodies.length > 0 && `withBodies(modeChanges, { ${bodies.join(', ')} }, `,
    ]),
    layOut: layOut && `(scan) => ${layOut}`,
  };
}

/** Each takes over some moves from those before it. */
function parserParts(plan: Plan, lean: boolean): string[] {
  const { goals, productions, rules, layout } = plan.grammar;
  const { forks, noBreak, hooks, weightless, contextual, laysOut } = featuresOf(plan);
  const hookNames = [...plan.steps.ofHook.keys()].map(
    (production) => `${production}: ${stringLiteral(rules[productions[production]!.rule]!.hook!)}`,
  );
  const options = [...(lean ? [] : ['onError', 'signal']), ...(goals.length > 1 ? ['start'] : [])];
  // Recovery, documents and `find` try tokens in any grammar.
  const triesTokens = contextual || laysOut || !lean;
  const parts = [
    `warnOfMisspellings(${stringLiteral(options.join(' '))}, nodeTypes, ${list(rules.flatMap(({ hook }) => (hook === undefined ? [] : stringLiteral(hook))))})`,
    hasLocField(plan.grammar) ? 'refuseLocations' : 'useLocations',
    !forks && triesTokens && isRightRecursive(plan.grammar) && 'useShortcuts',
    !forks && noBreak !== undefined && `useNoBreak(${noBreak})`,
    hooks && `useHooks({ ${hookNames.join(', ')} })`,
    forks && `useForks(forks${noBreak === undefined ? '' : `, ${noBreak}`})`,
    weightless && `useWeightless(${layout?.newline ?? ''})`,
    goals.length > 1 && `useGoals(${list(goals.map(({ name }) => stringLiteral(name)))})`,
  ];
  return parts.filter((part) => typeof part === 'string');
}

/** The optional members of `Definition`. */
export function emitParts(plan: Plan, lean: boolean): string {
  const setUp = parserParts(plan, lean);
  const parts = Object.entries({
    ...scannerParts(plan),
    setUp: list(setUp),
  });
  return lines(...parts.map(([name, code]) => code && `${name}: ${code},`));
}
