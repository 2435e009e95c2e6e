import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { interpreter } from '../interpreter.js';

const tables = deserialize(readFileSync(new URL('../../dist/dil-tables.bin', import.meta.url)));

export const recognize = { perform: interpreter(tables) };
