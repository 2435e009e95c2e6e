// Times a fresh process's import of a contender and its first parse:  node cold.js WORK FILE

import { readFileSync } from 'node:fs';
import { answer, digest, loadWork, peakBytes } from './shared.js';

const [name, file] = process.argv.slice(2);
const input = readFileSync(file, 'utf8');

const start = performance.now();
const result = (await loadWork(name)).perform(input);
const ms = performance.now() - start;

answer({ ms, peak: peakBytes(), digest: digest(result) });
