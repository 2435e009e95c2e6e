// Writes `run`, the scanner and the parser in one function, and for a large grammar its further
// parts.

import { ERROR_TOKEN, type Grammar } from '../model/grammar.js';
import type { Plan } from '../plan/index.js';
import type { Row } from '../plan/rows.js';
import type { Arrays } from './arrays.js';
import { type Exits, NO_TOKEN, ParserWriter } from './parser-code.js';
import { emitScanner } from './scanner-code.js';
import { block, destructure, namesIn, SURE, typed } from './text.js';

/** What a further part takes over from `run` and hands back. */
const SHARED = ['state', 'sp', 'token', 'end', 't'];
const SAVE = SHARED.map((name, index) => `shared[${index}] = ${name};\n`).join('');
const LOAD = SHARED.map((name, index) => `${name} = shared[${index}]${SURE};\n`);

const Outcome = { scan: 0, stop: 1, elsewhere: 2 };

const SETTINGS = ['stack', 'limit', 'depthLimit', 'mode', 'building', 'keepsSkipped', 'watched'];

/** Only a grammar with hooks or tokens of no pattern is likely to reclassify; others do it slowly. */
export function classifies({ rules, tokens }: Grammar): boolean {
  const isOutside = ({ matches, precedence }: Grammar['tokens'][number]): boolean =>
    matches.length === 0 && precedence === undefined;
  return (
    rules.some(({ hook }) => hook !== undefined) || tokens.slice(ERROR_TOKEN + 1).some(isOutside)
  );
}

const CLASSIFY = `if (watched !== undefined && watched[token] !== undefined) {
    token = r.classify(token, start, p, t);
    savedT = t = 0;
  }\n`;

function furtherPart(
  writer: ParserWriter,
  arrays: Arrays,
  rows: readonly Row[],
  index: number,
): string {
  const leave = (outcome: number): string => `{\noutcome = ${outcome};\nbreak leave;\n}\n`;
  const exits: Exits = {
    scan: 'break leave;\n',
    stop: leave(Outcome.stop),
    elsewhere: leave(Outcome.elsewhere),
  };
  const body = block('leave', writer.part(rows, exits, false));
  const names = namesIn(body);
  const parameter = (name: string, type: string, used = names.has(name)): string =>
    `${used ? '' : '_'}${name}${typed(`: ${type}`)}`;
  const settings = destructure(SETTINGS, 'r', body);
  return `function runPart${index}(${parameter('r', 'Registers', settings !== '' || names.has('r'))}, ${parameter('start', 'number')}, ${parameter('p', 'number')}, ${parameter('savedSp', 'number')})${typed(': number')} {
    ${arrays.localsFor(body)}${settings}${LOAD.map((line) => `let ${line}`).join('')}${names.has('step') ? `let step${typed(': number')};\n` : ''}let outcome = ${Outcome.scan};
    ${body}${SAVE}return outcome;
  }\n\n`;
}

/** The `default` case of `run`, which calls the part that has the state. */
function callPart({ rows: { parts, numbers } }: Plan, exits: Exits): string {
  const calls = parts.slice(1).map((rows, index) => {
    const call = `outcome = runPart${index + 1}(r, start, p, savedSp);\n`;
    const last = numbers[rows.at(-1)!.states.at(-1)!];
    return index === parts.length - 2 ? call : `if (state <= ${last}) ${call}else `;
  });
  return `${SAVE}${calls.join('')}${LOAD.join('')}if (outcome === ${Outcome.scan}) ${exits.scan}if (outcome === ${Outcome.stop}) ${exits.stop}continue moves;\n`;
}

export function emitRun(plan: Plan, arrays: Arrays): string {
  const scanner = emitScanner(plan, arrays);
  const writer = new ParserWriter(plan, arrays);
  const [first, ...others] = scanner.findsTokens ? plan.rows.parts : [];
  const direct: Exits = {
    scan: 'continue tokens;\n',
    stop: 'break tokens;\n',
    elsewhere: 'break tokens;\n',
  };
  const exits = others.length === 0 ? direct : { ...direct, elsewhere: callPart(plan, direct) };
  const parser =
    first &&
    `if (p >= limit || sp >= depthLimit) break;
    ${classifies(plan.grammar) ? CLASSIFY : ''}\n${writer.part(first, exits, true)}`;
  const parts = others.map((rows, index) => furtherPart(writer, arrays, rows, index + 1));
  const shared = others.length === 0 ? '' : `const shared = new Int32Array(${SHARED.length});\n`;
  const body = `${scanner.statements}${parser ?? ''}`;
  const names = namesIn(body);
  const locals = ['c', 'x', 'n', 'step', 'outcome'].filter((name) => names.has(name));
  const variables = ['start', 'token', ...locals, 'savedState', 'savedSp', 'savedEnd', 'savedT'];
  return `${shared}
    /**
     * Scans and parses the window from \`r.at\`, and records the steps for \`build\` on the tape.
     * It stops at the first token that it can't take whole, and leaves that to the runtime.
     */
    function run(r${typed(': Registers')})${typed(': void')} {
      ${arrays.localsFor(body)}${destructure(SETTINGS, 'r', body)}let { state, sp, at: p, lastEnd: end } = r;
      let t = 0; // The tape's length
      let ${variables.map((name) => name + typed(': number')).join(', ')};
      tokens: for (;;${parser ? ' end = p' : ''}) {
        // Where to go back to, should the next token not be shifted. The "|= 0" keeps these plain
        // integers when V8 optimises the loop while it runs.
        savedState = state |= 0;
        savedSp = sp |= 0;
        savedEnd = end |= 0;
        savedT = t |= 0;
        p |= 0;

        ${body}}
      const paused = (r.paused = token === ${NO_TOKEN});
      r.state = paused ? state : savedState;
      r.sp = paused ? sp : savedSp;
      r.at = paused ? p : start;
      r.lastEnd = paused ? p : savedEnd;
      r.tapeEnd = paused ? t : savedT;
    }\n\n${parts.join('')}`;
}
