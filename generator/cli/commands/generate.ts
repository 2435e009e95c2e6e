// `dilgen GRAMMAR...`: writes, checks or watches each grammar's module.

import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { escapeControls } from '../../../terminal/index.js';
import { replaceFile } from '../../../terminal/replace-file.js';
import { PrettierSettingsError } from '../../formatter.js';
import { isGenerated } from '../../emit/header.js';
import { normaliseText } from '../../normalise-text.js';
import type { Analysis } from '../../model/analysis.js';
import { TARGETS, type Target } from '../../targets.js';
import type { GenerateCall } from '../arguments.js';
import { analyseFile } from '../grammar-file.js';
import {
  CommandError,
  explainSystemError,
  reportFailure,
  reportFault,
  show,
  withProgress,
} from '../messages.js';
import { DEFAULT_FOLDER, readSettings } from '../settings.js';
import { watchPaths } from '../watch.js';

interface Job {
  readonly grammarPath: string;
  readonly outputPath: string;
  readonly declarationsPath: string | undefined;
  readonly runtime: string | undefined;
  readonly target: Target;
  readonly lean: boolean;
}

interface Output {
  readonly path: string;
  readonly text: string;
}

export async function generate(call: GenerateCall): Promise<void> {
  refuseMistypedCommand(call.grammars[0]!);
  const jobs = planJobs(call);
  // One grammar's failure doesn't stop the others.
  const run = async (grammarPath: string, onImport?: (path: string) => void): Promise<void> => {
    try {
      const { analysis } = analyseFile(grammarPath, { onImport });
      if (analysis) await (call.check ? check : write)(jobs.get(grammarPath)!, analysis);
    } catch (error) {
      reportFailure(error);
    }
  };

  if (call.watch) {
    say('Watching for changes; press Ctrl+C to stop');
    watchPaths(jobs.keys(), run);
  } else {
    for (const grammarPath of jobs.keys()) await run(grammarPath);
  }
}

function refuseMistypedCommand(word: string): void {
  if (!/^[a-z]+$/i.test(word) || existsSync(word)) return;
  throw new CommandError(
    `${word} is neither a file nor a command`,
    'a command, such as parse or report, comes first; to generate, just name the grammar',
  );
}

/** By grammar path. No two jobs share an output, even where names ignore case and accent forms. */
function planJobs(call: GenerateCall): Map<string, Job> {
  const settings = readSettings();
  const folder = call.out ?? settings.out ?? DEFAULT_FOLDER;
  const runtime = (call.runtime ?? settings.runtime) || undefined;
  const target = call.target ?? settings.target ?? 'ts';
  const lean = call.lean ?? settings.lean ?? false;
  const { code, declarations } = TARGETS[target];

  const byOutput = new Map<string, Job>();
  for (const grammarPath of call.grammars) {
    const name = basename(grammarPath, extname(grammarPath));
    const outputPath = join(folder, name + code);
    const declarationsPath = declarations && join(folder, name + declarations);
    const key = outputPath.normalize().toLowerCase();
    const rival = byOutput.get(key);
    if (!rival) {
      byOutput.set(key, { grammarPath, outputPath, declarationsPath, runtime, target, lean });
    } else if (resolve(rival.grammarPath) !== resolve(grammarPath)) {
      const where = rival.outputPath === outputPath ? '' : ' on some file systems';
      throw new CommandError(
        `${rival.grammarPath} and ${grammarPath} would both write ${outputPath}${where}`,
        'rename one, or generate them into different folders',
      );
    }
  }
  return new Map([...byOutput.values()].map((job) => [job.grammarPath, job]));
}

async function write(job: Job, analysis: Analysis): Promise<void> {
  for (const path of [job.outputPath, job.declarationsPath]) {
    const old = path && readOutput(path);
    if (!old || isGenerated(normaliseText(old))) continue;
    throw new CommandError(
      `refusing to overwrite ${path}, which dilgen did not generate`,
      'move that file, or choose another folder with -o',
    );
  }
  for (const output of await outputsFor(job, analysis)) await save(output);
}

async function save({ path, text }: Output): Promise<void> {
  // An untouched file doesn't set off the user's own watchers and builds.
  if (readOutput(path) === text) return say(`${path} is up to date`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    await replaceFile(path, text);
  } catch (error) {
    throw explainSystemError(error, `write ${path}`);
  }
  say(`Wrote ${path}`);
}

async function check(job: Job, analysis: Analysis): Promise<void> {
  const { isSameCode } = await import('../same-code.js');
  for (const { path, text } of await outputsFor(job, analysis)) {
    const old = readOutput(path);
    if (old === text) continue;
    if (old !== undefined && isSameCode(normaliseText(old), normaliseText(text))) continue;
    reportFault(
      {
        message: `this file is ${old === undefined ? 'missing' : 'stale'}`,
        notes: [{ message: `run dilgen on ${job.grammarPath} without --check` }],
      },
      { name: path },
    );
  }
}

async function outputsFor(job: Job, analysis: Analysis): Promise<Output[]> {
  // They wait until the line of progress is gone.
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const { code, declarations } = await withProgress(job.outputPath, async (onProgress) => {
    onProgress('starting');
    const { writeModule } = await import('../../write-module.js');
    try {
      return await writeModule(analysis, { ...job, onProgress, onWarning });
    } catch (error) {
      throw error instanceof PrettierSettingsError ? new CommandError(error.message) : error;
    }
  });
  for (const message of warnings) show({ severity: 'warning', message }, { name: 'dilgen' });
  const outputs = [{ path: job.outputPath, text: code }];
  if (declarations !== undefined) outputs.push({ path: job.declarationsPath!, text: declarations });
  return outputs;
}

/** Undefined if there is no such file yet. */
function readOutput(path: string): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status) return undefined;
    if (!status.isFile()) throw new CommandError(`cannot use ${path}: it is not a plain file`);
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw explainSystemError(error, `use ${path}`);
  }
}

function say(news: string): void {
  process.stdout.write(`${escapeControls(news)}\n`);
}
