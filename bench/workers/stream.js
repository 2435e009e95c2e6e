// Streams the records of a JSON array from standard input:  node stream.js BLOCK
//
// The array is "[", a line end, and then the lines of the file BLOCK again and again. So the
// offset of every record is known. It ends in a syntax error, whose position is part of the answer.

import { ParseError, streamNodes } from '../../dist/generated/json.js';
import { readText } from '../harness/files.js';
import { answer, peakBytes } from './shared.js';

const lines = readText(process.argv[2]).split(/(?<=\n)/);
const lengths = lines.map((line) => Buffer.byteLength(line));

let records = 0;
let misplaced = 0;
let offset = '[\n'.length;
let fault;
const began = performance.now();
try {
  for await (const { start, end } of streamNodes(process.stdin, 'object')) {
    const next = offset + lengths[records++ % lengths.length];
    if (start !== offset || end !== next - ',\n'.length) misplaced++;
    offset = next;
  }
} catch (error) {
  if (!(error instanceof ParseError)) throw error;
  fault = { offset: error.offset, line: error.line, column: error.column };
}
answer({ ms: performance.now() - began, peak: peakBytes(), records, misplaced, fault });
