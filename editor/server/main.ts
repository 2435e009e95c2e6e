// The entry of dist/editor/server.cjs, the bundle that `dilgen lsp` and the VS Code extension run.
// It speaks on standard input and output, and starts itself again as the thread that checks grammars.

import { parentPort } from 'node:worker_threads';
import { createConnection } from 'vscode-languageserver/node';
import { check, type Job } from './check.js';
import { Checker } from './checker.js';
import { serve } from './serve.js';

if (parentPort) parentPort.on('message', (job: Job) => parentPort!.postMessage(check(job)));
else serve(createConnection(process.stdin, process.stdout), new Checker(import.meta.filename));
