// Runs the `dilgen` command in folders of its own.

import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../../dist/generator/cli/main.js', import.meta.url));

export const LISTS = `%skip /\\s+/;
Word := /[a-zé]+/;
Text := /"[^"]*"/;
list := '(' (Word | Text | list)* ')';
entry := (Word | list) ';';
file$ := entry*;
`;

const scratch = mkdtempSync(join(tmpdir(), 'dilgen café '));
const started = [];
afterAll(() => {
  for (const child of started) child.kill();
  rmSync(scratch, { recursive: true, force: true });
});

/** A new project that holds these files. */
export function project(files) {
  const root = mkdtempSync(join(scratch, 'project'));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const entry of Object.entries({ 'package.json': '{}', ...files })) write(...entry);

  const run = (command, args, options) => {
    const settings = { cwd: root, encoding: 'utf8', maxBuffer: Infinity, ...options };
    const { status, stdout, stderr } = spawnSync(command, args, settings);
    return { status, stdout, stderr };
  };
  return {
    path,
    write,
    read: (name) => readFileSync(path(name), 'utf8'),
    /** Runs dilgen to its end, with arguments that are separated by spaces. */
    dilgen: (line, options) => run(process.execPath, [MAIN, ...wordsOf(line)], options),
    /** Runs a shell script in which `dilgen` is a command. */
    shell: (script) =>
      run('sh', ['-c', `dilgen() { "$NODE" "$MAIN" "$@"; }; ${script}`], {
        env: { ...process.env, NODE: process.execPath, MAIN },
      }),
    /** Starts dilgen. `said` resolves when a text appears in what it has printed since last time. */
    start(line) {
      const child = spawn(process.execPath, [MAIN, ...wordsOf(line)], { cwd: root });
      started.push(child);
      let output = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text) => (output += text));
      }
      const said = async (text) => {
        while (!output.includes(text)) {
          if (child.stdout.closed) throw new Error(`dilgen ended with: ${output}`);
          await sleep(10);
        }
        output = output.slice(output.indexOf(text) + text.length);
      };
      return { child, said };
    },
  };
}

function wordsOf(line) {
  return line.split(' ').filter(Boolean);
}
