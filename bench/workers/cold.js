// Times a fresh process's import of a contender and its first parse:  node cold.js WORK FILE FORM

import { answer, digest, loadWork, peakBytes, readInput } from './shared.js';

const [name, file, form] = process.argv.slice(2);
const input = readInput(file, form);

const start = performance.now();
const { perform, summarise = (result) => result } = await loadWork(name);
const result = form === 'many' ? input.map((each) => summarise(perform(each))) : perform(input);
const ms = performance.now() - start;

answer({ ms, peak: peakBytes(), digest: digest(form === 'many' ? result : summarise(result)) });
