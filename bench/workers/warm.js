// One contender on one input:  node warm.js WORK FILE string|bytes|many [PROBES]
//
// It answers once it is ready. For each number on its standard input, it then works for at least
// that many milliseconds, and answers with the mean time of a run. When its input ends, it answers
// with its memory and a digest of its result. contenders/dil/main.c does the same in C.

import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { answer, digest, loadWork, peakBytes, readInput } from './shared.js';

const [name, file, form, probes] = process.argv.slice(2);
const { perform, summarise = (result) => result } = await loadWork(name);

const input = readInput(file, form);
const runOnce = form === 'many' ? () => input.map((each) => perform(each)) : () => perform(input);

/** Its result is gone when this returns, so the next run does not have to keep two alive. */
function runAndDrop() {
  const result = runOnce();
  if (result === undefined) throw new Error(`${name} gave no result`);
  return result instanceof Promise ? result : undefined;
}

async function takeTurn(duration) {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const pending = runAndDrop();
    if (pending) await pending;
    const elapsed = performance.now() - start;
    if (elapsed >= duration) return elapsed / runs;
  }
}

function liveBytes() {
  // The second collection finishes freeing the buffers that the first found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function verdictsOnProbes() {
  const texts = readFileSync(probes, 'utf8').split('\0').slice(0, -1);
  const others = texts.map((text) => perform(form === 'bytes' ? Buffer.from(text) : text));
  return [runOnce(), ...others].map(Number).join('');
}

answer('ready');
for await (const line of createInterface({ input: process.stdin })) {
  // 0 asks for a full collection.
  answer(Number(line) === 0 ? liveBytes() : await takeTurn(Number(line)));
}

const peak = peakBytes();
const before = liveBytes();
const result = await runOnce();
const held = Math.max(0, liveBytes() - before);
if (result === false) throw new Error(`${name} rejects ${file}`);
answer({ peak, held, digest: probes ? verdictsOnProbes() : digest(summarise(result)) });
