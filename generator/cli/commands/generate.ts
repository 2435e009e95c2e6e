// `dilgen GRAMMAR...`: writes, checks or watches each grammar's module.

import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { escapeControls } from '../../../terminal/index.js';
import { replaceFile } from '../../../terminal/replace-file.js';
import { isGenerated } from '../../emit/header.js';
import { normaliseText } from '../../normalise-text.js';
import type { Analysis } from '../../model/analysis.js';
import type { GenerateCall } from '../arguments.js';
import { analyseFile } from '../grammar-file.js';
import {
  CommandError,
  explainSystemError,
  reportFailure,
  reportFault,
  withProgress,
} from '../messages.js';
import { readSettings } from '../settings.js';
import { watchPaths } from '../watch.js';

interface Job {
  readonly grammarPath: string;
  readonly outputPath: string;
  readonly runtime: string | undefined;
}

const DEFAULT_FOLDER = 'generated';

export async function generate(call: GenerateCall): Promise<void> {
  refuseMistypedCommand(call.grammars[0]!);
  const jobs = planJobs(call);
  // One grammar's failure doesn't stop the others.
  const run = (grammarPath: string): Promise<void> =>
    (call.check ? check : write)(jobs.get(grammarPath)!).catch(reportFailure);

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
    'a command (parse, tokens or report) comes first; to generate, just name the grammar',
  );
}

/** By grammar path. No two jobs share an output, even where names ignore case and accent forms. */
function planJobs(call: GenerateCall): Map<string, Job> {
  const settings = readSettings();
  const folder = call.out ?? settings.out ?? DEFAULT_FOLDER;
  const runtime = (call.runtime ?? settings.runtime) || undefined;

  const byOutput = new Map<string, Job>();
  for (const grammarPath of call.grammars) {
    const outputPath = join(folder, `${basename(grammarPath, extname(grammarPath))}.ts`);
    const key = outputPath.normalize().toLowerCase();
    const rival = byOutput.get(key);
    if (!rival) {
      byOutput.set(key, { grammarPath, outputPath, runtime });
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

async function write(job: Job): Promise<void> {
  const { analysis } = analyseFile(job.grammarPath);
  if (!analysis) return;
  const path = job.outputPath;
  const old = readOutput(path);
  if (old && !isGenerated(normaliseText(old))) {
    throw new CommandError(
      `refusing to overwrite ${path}, which dilgen did not generate`,
      'move that file, or choose another folder with -o',
    );
  }
  const code = await moduleFor(job, analysis);
  // An untouched file doesn't set off the user's own watchers and builds.
  if (old === code) return say(`${path} is up to date`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    await replaceFile(path, code);
  } catch (error) {
    throw explainSystemError(error, `write ${path}`);
  }
  say(`Wrote ${path}`);
}

async function check(job: Job): Promise<void> {
  const { analysis } = analyseFile(job.grammarPath);
  if (!analysis) return;
  const old = readOutput(job.outputPath);
  if (old !== undefined && normaliseText(old) === normaliseText(await moduleFor(job, analysis)))
    return;
  reportFault(
    {
      message: `this file is ${old === undefined ? 'missing' : 'stale'}`,
      notes: [{ message: `run dilgen on ${job.grammarPath} without --check` }],
    },
    { name: job.outputPath },
  );
}

function moduleFor(job: Job, analysis: Analysis): Promise<string> {
  return withProgress(job.outputPath, async (onProgress) => {
    onProgress('starting');
    const { PrettierSettingsError, writeModule } = await import('../../write-module.js');
    try {
      return await writeModule(analysis, { ...job, onProgress });
    } catch (error) {
      throw error instanceof PrettierSettingsError ? new CommandError(error.message) : error;
    }
  });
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
