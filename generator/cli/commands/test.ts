// `dilgen test`: runs files of inputs, and compares each with its tree or its error.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText, encodeLike, escapeControls, SourceText } from '../../../terminal/index.js';
import type { Span, Subject } from '../../../terminal/index.js';
import { replaceFile } from '../../../terminal/replace-file.js';
import { loadParser } from '../../emit/load.js';
import type { LoadedParser } from '../../loaded-parser.js';
import { Locator } from '../../locate.js';
import { counted } from '../../report/spell.js';
import type { TestCall } from '../arguments.js';
import { CaseFile, type Case } from '../cases/case-file.js';
import { Coverage } from '../cases/coverage.js';
import { diffLines } from '../cases/diff.js';
import { checkGoal, goalFault, startOption } from '../goal.js';
import { analyseFile } from '../grammar-file.js';
import { loadHooks } from '../hooks-file.js';
import {
  CommandError,
  explainSystemError,
  reportEncodingError,
  reportFailure,
  reportFault,
  show,
} from '../messages.js';
import { treeLines, type TreeNode } from '../../trace/print-tree.js';
import { tokensTaken, type Run } from '../../trace/tokens-taken.js';

/** Of a file of cases, and of the text of one case's tree. */
const MAX_LENGTH = 1 << 24;

/** The lines that a case gives, or why it gives none. */
type Outcome = string[] | { readonly problem: string };
type Runner = (one: Case) => Outcome;

interface Tally {
  passed: number;
  updated: number;
  failed: number;
}

export async function test(call: TestCall): Promise<void> {
  const { analysis } = analyseFile(call.grammar);
  if (!analysis) return;
  checkGoal(analysis.grammar, call.start);
  const makeHooks = await loadHooks(call.hooks, analysis.grammar);
  const parser = loadParser(analysis);
  const coverage = call.coverage ? new Coverage(analysis) : undefined;
  const run: Runner = ({ input, start = call.start }) => {
    const fault = goalFault(analysis.grammar, start);
    if (fault) return { problem: `can't be run: ${fault.message}` };
    const result = tokensTaken(parser, analysis, input, {
      ...makeHooks(),
      start: startOption(analysis.grammar, start),
    });
    coverage?.add(result.moves);
    return outcomeOf(parser, result);
  };

  const tally: Tally = { passed: 0, updated: 0, failed: 0 };
  for (const path of new Set(call.cases.flatMap(filesAt))) {
    // One file's failure doesn't stop the others.
    await testFile(path, run, call.update, tally).catch(reportFailure);
  }
  const gaps = coverage?.gaps();
  const locator = new Locator(analysis);
  for (const { kind, span } of gaps ?? []) {
    const message = `no case reaches this ${kind}`;
    show(...locator.message({ severity: 'warning', message, span }));
  }
  process.stdout.write(`${summaryOf(tally, gaps?.length)}\n`);
}

/** A folder stands for the `.txt` files in and below it. */
function filesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const files = readdirSync(path, { recursive: true, encoding: 'utf8' })
      .map((name) => join(path, name))
      .filter(
        (file) => file.endsWith('.txt') && statSync(file, { throwIfNoEntry: false })?.isFile(),
      );
    if (files.length === 0) throw new CommandError(`${path} holds no .txt file of cases`);
    return files.sort();
  } catch (error) {
    throw explainSystemError(error, `read ${path}`);
  }
}

async function testFile(path: string, run: Runner, updates: boolean, tally: Tally): Promise<void> {
  const saved = readSaved(path);
  if (!saved) return;
  const { bytes, text } = saved;
  const file = new CaseFile(text);
  const subject = { name: path, source: new SourceText(text) };
  if (file.cases.length === 0) {
    const notes = [{ message: "a case starts with a line '=== name'" }];
    return reportFault({ message: 'this file holds no case', notes }, subject);
  }

  const changes = new Map<Case, string[]>();
  for (const one of file.cases) {
    const outcome = run(one);
    const lines = Array.isArray(outcome) && outcome;
    if (lines && lines.join('\n') === one.expected?.join('\n')) {
      tally.passed++;
    } else if (one.stray) {
      tally.failed++;
      reportStray(file, one.name, one.stray, subject);
    } else if (lines && updates && !file.isHeading(lines[0]!)) {
      changes.set(one, lines);
    } else {
      tally.failed++;
      reportCase(file, one, outcome, subject);
    }
  }
  if (changes.size === 0) return;
  await replaceFile(path, encodeLike(bytes, file.rewrite(changes))).catch((error: unknown) => {
    throw explainSystemError(error, `write ${path}`);
  });
  tally.updated += changes.size;
  for (const { name } of changes.keys()) {
    process.stdout.write(`${escapeControls(`Updated '${name}' in ${path}`)}\n`);
  }
}

function readSaved(path: string): { bytes: Uint8Array; text: string } | undefined {
  try {
    if (statSync(path).size <= MAX_LENGTH) {
      const bytes = readFileSync(path);
      return { bytes, text: decodeText(bytes) };
    }
    reportFault({ message: 'this file is too large to be a file of cases' }, { name: path });
  } catch (error) {
    reportEncodingError(explainSystemError(error, `read ${path}`), path);
  }
  return undefined;
}

function outcomeOf(parser: LoadedParser, { root, error }: Run): Outcome {
  if (error) return [escapeControls(`${error.line}:${error.column}: error: ${error.reason}`)];
  const childrenOf = (node: TreeNode): unknown[] => parser.childrenOf(node);
  let text = '';
  for (const piece of treeLines({ root: root as TreeNode, childrenOf, source: new SourceText() })) {
    if ((text += piece).length > MAX_LENGTH)
      return { problem: 'gives a tree that is too large for a case' };
  }
  return text.trimEnd().split('\n');
}

/** An update would lose this text. */
function reportStray(file: CaseFile, name: string, stray: Span, subject: Subject): void {
  const message = `'${name}' expects this line, which is no part of a tree or an error`;
  const advice = `remove it, or if it starts a case, write '${file.marker}name'`;
  const position = subject.source!.locate(stray.start)!;
  reportFault({ message, position, notes: [{ message: advice }] }, subject);
}

function reportCase(
  file: CaseFile,
  { name, heading, expected }: Case,
  lines: Outcome,
  subject: Subject,
): void {
  const fail = (problem: string, note: readonly string[] = []): void => {
    const notes = note.length === 0 ? [] : [{ message: note.join('\n') }];
    const position = subject.source!.locate(heading.start)!;
    reportFault({ message: `'${name}' ${problem}`, position, notes }, subject);
  };
  if ('problem' in lines) {
    fail(lines.problem);
  } else if (file.isHeading(lines[0]!)) {
    fail('gives a tree that looks like a heading', ["add a sign to each of this file's markers"]);
  } else if (!expected) {
    fail('expects nothing yet', ['--update writes down what it gives:', ...lines]);
  } else {
    fail('fails', ['- is expected, and + is what it gives:', ...diffLines(expected, lines)]);
  }
}

function summaryOf(tally: Tally, gapCount: number | undefined): string {
  const counts = Object.entries(tally).filter(([word, count]) => count > 0 || word === 'passed');
  const cases = counts.map(([word, count]) => `${count} ${word}`).join(', ');
  if (gapCount === undefined) return cases;
  return `${cases}; ${gapCount === 0 ? 'every alternative' : `${counted(gapCount, 'place')} not`} reached`;
}
