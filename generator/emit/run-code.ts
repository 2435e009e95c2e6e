// Writes `run`: the scanner and the parser in one function.

import { END_OF_INPUT, NO_TOKEN } from '../../runtime/format.js';
import type { Plan } from '../plan/index.js';
import type { Declarations } from './declarations.js';
import { featuresOf } from './features.js';
import { emitFlatMove, fitsFlatTable } from './flat-code.js';
import { MoveWriter, STOP } from './move-code.js';
import { emitStates } from './parser-code.js';
import { emitScanner } from './scanner-code.js';
import { block, comment, destructure, jumpsTo, lines, namesIn } from './text.js';

const SETTINGS = [
  'stack',
  'base',
  'limit',
  'depthLimit',
  'maxModeDepth',
  'contextMask',
  'building',
  'keepsSkipped',
  'watched',
];
const SCRATCH = [
  'start',
  'token',
  'next',
  'from',
  'to',
  'c',
  'x',
  'n',
  'mode',
  'context',
  'action',
  'step',
  'kept',
];

const UNDO = 'for (; kept > 0; kept -= 2) stack[undo[kept - 2]!] = undo[kept - 1]!;';

function emitReclassify(hooks: boolean): string {
  const isWatched = 'watched !== undefined && watched[token] !== undefined';
  return `${lines(hooks && `const watching = ${isWatched};`)}if (${hooks ? 'watching' : isWatched}) {
      token = reclassifyToken(parser, token, start, p, t);
      savedT = t = 0;
    }\n`;
}

/** Tries `%insert`'s token in the place of one that is refused, which is then read again. */
function withInsertion(
  plan: Plan,
  declarations: Declarations,
  parser: string,
  goBack: string,
): string {
  const { tokens, insertion } = plan.grammar;
  const { token, after } = insertion!;
  const endsLine =
    after.length > 0 &&
    declarations.groupMap(
      'endsLine',
      tokens.length,
      [after],
      'The tokens after which a line break always counts',
    );
  const offer = lines(
    endsLine &&
      `if (${endsLine}[last] === 1 && p > start && breaksBefore(parser, end, start)) break refused;`,
    parser,
  );
  if (!jumpsTo('refused', offer)) return parser;
  return `for (;;) {
    ${block('refused', `${offer}${jumpsTo('shifted', offer) ? 'continue tokens;\n' : ''}`)}if (p === start || last === ${token} || !callsForInsertion(parser, insertion, token, end, start)) ${STOP}${goBack}next = token = ${token}; ${comment(tokens[token]!.display)}from = to = end;
  }\n`;
}

/** Nothing where the runtime has to take every token. */
export function emitRun(plan: Plan, declarations: Declarations): string | undefined {
  const { layout, insertion } = plan.grammar;
  const { coded } = plan.rows;
  const { lineBreaks, weightless } = featuresOf(plan);
  if ((layout && lineBreaks) || (!coded && !fitsFlatTable(plan))) return undefined;
  const scanner = emitScanner(plan, declarations);
  if (scanner === undefined) return undefined;

  const moves = new MoveWriter(plan, declarations);
  const { move, locals } = coded
    ? { move: emitStates(plan, coded, declarations), locals: '' }
    : emitFlatMove(plan, declarations);
  const undoes = namesIn(move).has('kept');
  const changesMode = plan.kinds.includes('changesMode');
  const goBack = lines(
    undoes && UNDO,
    'state = savedState;',
    'sp = savedSp;',
    't = savedT;',
    'p = start;',
    changesMode && 'modes = savedModes;',
    layout && 'layout = savedLayout;',
  );
  const parser = moves.moveLoop(move);
  const span = layout ? `if (p === start || token === ${layout.newline}) from = to = end;` : '';
  const body = `${scanner}${lines(
    'if (p >= limit || sp >= depthLimit) break;',
    weightless && `from = start;\nto = p;\n${span}`,
    emitReclassify(namesIn(move).has('watching')),
    lineBreaks && 'next = token;',
  )}\n${insertion ? withInsertion(plan, declarations, parser, goBack) : parser}`;
  const names = namesIn(body + locals);
  const numbers = [
    ...SCRATCH.filter((name) => names.has(name) && !(name === 'next' && lineBreaks)),
    'savedState',
    'savedSp',
    'savedT',
  ];

  return `
    /**
     * Scans and parses the window from \`parser.at\`, and records the steps for \`build\` on the tape.
     * It stops at the first token that it can't take whole, and leaves that to the runtime.
     */
    function run(parser: ParserState): void {
      ${declarations.localsFor(body + locals)}${locals}${destructure(SETTINGS, 'parser', body)}${lines(
        'let { state, sp, at: p, end } = parser;',
        "let t = 0; // The tape's length",
        (changesMode || names.has('modes')) && 'let modes = modesOf(parser);',
        changesMode && 'let savedModes = modes;',
        layout && 'let layout = layoutOf(parser);\nlet savedLayout = layout;',
        lineBreaks && `let { last } = layoutOf(parser);\nlet next = ${END_OF_INPUT};`,
      )}let ${numbers.map((name) => `${name}: number`).join(', ')};
      tokens: for (;; end = ${moves.to}${lineBreaks ? ', last = next' : ''}) {
        // Where to go back to, should the next token not be shifted. The "|= 0" keeps these plain
        // integers when V8 optimises the loop while it runs.
        savedState = state |= 0;
        savedSp = sp |= 0;
        savedT = t |= 0;
        ${lines(changesMode && 'savedModes = modes;', layout && 'savedLayout = layout;', undoes && 'kept = 0;')}end |= 0;
        p |= 0;

        ${body}}
      parser.reach = token === ${NO_TOKEN} ? -1 : p;
      if (token !== ${NO_TOKEN}) {\n${goBack}}
      ${lines(
        lineBreaks && `noteLineBreaks(parser, token === ${NO_TOKEN} ? next : last, end, p);`,
        changesMode && 'parser.modes = modes;',
        layout && 'parser.layout = layout;',
      )}parser.state = state;
      parser.sp = sp;
      parser.at = p;
      parser.end = end;
      parser.tapeEnd = t;
    }\n\n`;
}
