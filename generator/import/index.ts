// `dilgen import`: from Jison, or from Bison with flex, to PBNF. No code in the files is ever run.

import { analyse } from '../analyse.js';
import { buildGrammar } from '../lower/index.js';
import { buildAutomaton } from '../lr/index.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { type Finding, ImportError, Log, type SourceFile } from './log.js';
import type { OldGrammar, OldScanner, Tool } from './model.js';
import { detectTool } from './read/detect.js';
import { readFlex } from './read/flex.js';
import { readGrammar } from './read/grammar.js';
import { readJisonLex } from './read/jison-lex.js';
import { settleConflicts } from './rules/conflicts.js';
import { checkAndPrune } from './rules/prune.js';
import { warnOfSideEffects } from './rules/side-effects.js';
import { convertScanner } from './scanner/index.js';
import { type Draft, draftGrammar } from './write/grammar.js';
import { writeSkeleton } from './write/skeleton.js';

export interface Job {
  readonly grammar: SourceFile;
  readonly scanner?: SourceFile | undefined;
  /** By default it is told from the files. */
  readonly tool?: Tool | undefined;
  /** What the skeleton imports the generated parser from. */
  readonly parserPath: string;
}

export interface Output {
  readonly pbnf: string;
  readonly skeleton: string;
  /** The errors that `pbnf` still has. */
  readonly faults: readonly Diagnostic[];
}

/** There is no output after an error in the source files. */
export function importGrammar(job: Job): { output: Output | undefined; findings: Finding[] } {
  const log = new Log();
  try {
    const output = convert(job, log);
    const order = ({ place }: Finding): number => Number(place.file === job.grammar);
    // One that is said of several drafts comes once.
    const unique = new Map(
      log.findings.map((each) => [`${order(each)} ${each.place.start} ${each.message}`, each]),
    );
    const findings = [...unique.values()].sort(
      (a, b) => order(a) - order(b) || a.place.start - b.place.start,
    );
    return { output, findings };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    return {
      output: undefined,
      findings: [{ severity: 'error', message: error.message, place: error.place }],
    };
  }
}

function convert(job: Job, log: Log): Output {
  const tool = job.tool ?? detectTool([job.grammar, ...(job.scanner ? [job.scanner] : [])]);
  const grammar = readGrammar(job.grammar, tool, log);
  checkAndPrune(grammar, log);
  warnOfSideEffects(grammar, log);
  const scanner = readScanner(grammar, job.scanner, log);
  const lexicon = scanner && convertScanner(scanner, grammar, log);

  const attempt = (keepsEbnf: boolean): ReturnType<typeof check> =>
    check(
      draftGrammar(
        grammar,
        settleConflicts(grammar, lexicon?.joined ?? new Set(), keepsEbnf, log),
        lexicon,
        log,
      ),
    );
  let result = attempt(true);
  if (tool === 'jison' && result.trouble > 0) {
    // PBNF's way with EBNF can, rarely, make a fault or a conflict that Jison's doesn't.
    const plain = attempt(false);
    if (plain.trouble < result.trouble) result = plain;
  }
  const { draft, pbnf, faults, types } = result;
  return { pbnf, faults, skeleton: writeSkeleton(grammar, lexicon, draft, types, job.parserPath) };
}

/** As in Jison, a file of its own overrules a `%lex` section. */
function readScanner(
  grammar: OldGrammar,
  file: SourceFile | undefined,
  log: Log,
): OldScanner | undefined {
  if (file && grammar.scanner) {
    log.warn(
      grammar.header,
      `this %lex section is left out in favour of the scanner's file`,
      grammar.scanner,
    );
  }
  const place = file ? { file, start: 0, end: file.text.length } : grammar.scanner;
  if (place) return grammar.tool === 'jison' ? readJisonLex(place, log) : readFlex(place, log);
  log.warn(
    grammar.header,
    'there is no scanner, so named tokens have no pattern; name its .l file too, or define them',
  );
  return undefined;
}

/** Counts the conflicts, to write `%expect`. `trouble` is 2 for an error, and 1 for a conflict. */
function check(
  draft: Draft,
): Omit<Output, 'skeleton'> & { draft: Draft; trouble: number; types: Set<string> | undefined } {
  const { grammar } = buildGrammar(draft.text(), {});
  const { shiftReduce = 0, reduceReduce = 0 } =
    (grammar && buildAutomaton(grammar).automaton) ?? {};
  const counts = reduceReduce > 0 ? `${shiftReduce} ${reduceReduce}` : shiftReduce;
  const pbnf = draft.text(counts ? `%expect ${counts};` : undefined);
  const { analysis, diagnostics } = analyse(pbnf);
  const faults = diagnostics.filter(({ severity }) => severity === 'error');
  const types = analysis && new Set(analysis.grammar.nodeTypes.map(({ name }) => name));
  return { draft, pbnf, faults, types, trouble: analysis ? Number(!!counts) : 2 };
}
