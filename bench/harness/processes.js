// Starting other programs.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { BUILT, inBench } from './files.js';

/** Those of the tools that are not installed. */
export function missingTools(tools) {
  return tools.filter((tool) => spawnSync(tool, ['--version']).error !== undefined);
}

/** Runs a command to its end, in the folder of built files. */
export function attempt([program, ...args]) {
  const start = performance.now();
  const result = spawnSync(program, args, { cwd: BUILT, encoding: 'utf8', maxBuffer: 2 ** 29 });
  if (result.error) throw result.error;
  const { status, stdout, stderr } = result;
  return { ms: performance.now() - start, succeeded: status === 0, stdout, stderr };
}

export function execute(command) {
  const result = attempt(command);
  if (result.succeeded) return result;
  throw new Error(`${command.join(' ')} failed:\n${result.stderr.slice(0, 4000)}`);
}

/** Runs a program in workers/ under the chosen Node, and returns its one answer. */
export function consult(worker, args, { node }, flags = []) {
  return JSON.parse(execute([node, ...flags, inBench(`workers/${worker}`), ...args]).stdout);
}

/** A running program that answers in JSON, one line at a time. */
export class Child {
  constructor(command) {
    this.command = command;
    this.process = spawn(command[0], command.slice(1), { stdio: ['pipe', 'pipe', 'inherit'] });
    this.closed = once(this.process, 'close');
    // A program that has died is reported by `answer`.
    this.process.stdin.on('error', () => {});
    this.lines = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  async answer() {
    const { done, value } = await this.lines.next();
    if (done) throw new Error(`${this.command.join(' ')} gave no answer`);
    return JSON.parse(value);
  }

  ask(line) {
    this.process.stdin.write(`${line}\n`);
    return this.answer();
  }

  /** Ends its input, and returns its last answer. */
  async finish() {
    this.process.stdin.end();
    const answer = await this.answer();
    await this.closed;
    return answer;
  }
}
