// Installs dilgen as a user does, in folders outside the checkout.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const INSTALL_TIMEOUT = 600_000;

const scratch = mkdtempSync(join(tmpdir(), 'dilgen-package-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Standard output. Throws, with all that the command said, unless it succeeds. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** The path of a tarball from `npm pack`. */
export function packTarball() {
  const output = run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  return join(scratch, output.trim().split('\n').at(-1));
}

/** The URL of a new repository that holds the working tree, uncommitted changes included. */
export function commitRepository() {
  const repository = join(scratch, 'repository');
  const isSource = (path) => !['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(ROOT, repository, { recursive: true, filter: isSource });
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message', 'Test');
  return `git+${pathToFileURL(repository)}`;
}

/** A new project with `source` installed, and then the files in project/ copied in. */
export function installProject(name, source, type = 'module') {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type }));
  run(folder, 'npm', 'install', '--prefer-offline', source);
  cpSync(new URL('project', import.meta.url), folder, { recursive: true });
  return folder;
}

/** Runs one of the commands that were installed in a project. */
export function runInstalled(project, command, ...args) {
  return run(project, join(project, 'node_modules/.bin', command), ...args);
}
