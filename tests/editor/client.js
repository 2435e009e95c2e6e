// A small client of `dilgen lsp`. In a text, `‸` marks the cursor.

import { spawn } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** `words` are node's arguments. */
export async function startClient(words, folder) {
  const child = spawn(process.execPath, words, { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    published.emit(uri, diagnostics);
  });
  connection.onClose(() => connection.dispose());
  connection.listen();
  const rootUri = pathToFileURL(folder).href;
  const { capabilities } = await connection.sendRequest('initialize', {
    rootUri,
    capabilities: {},
  });
  const uriOf = (name) => (name.includes(':') ? name : `${rootUri}/${name}`);
  const open = new Set();
  let version = 0;

  return {
    child,
    connection,
    capabilities,
    uriOf,
    /** `name:line:column`, counted from 1. */
    spell: ({ uri, range: { start } }) =>
      `${relative(folder, fileURLToPath(uri))}:${start.line + 1}:${start.character + 1}`,

    /** Opens a file or replaces its text, and gives a function that asks at the cursor. */
    type(name, marked) {
      const [uri, text] = [uriOf(name), marked.replace('‸', '')];
      const textDocument = { uri, version: ++version, languageId: 'pbnf', text };
      const method = open.has(uri) ? 'didChange' : 'didOpen';
      open.add(uri);
      const contentChanges = [{ text }];
      connection.sendNotification(`textDocument/${method}`, { textDocument, contentChanges });
      const position = TextDocument.create(uri, '', 0, text).positionAt(marked.indexOf('‸'));
      return (request, more) =>
        connection.sendRequest(`textDocument/${request}`, {
          textDocument: { uri },
          position,
          ...more,
        });
    },

    /** The next that are published. */
    async diagnostics(name) {
      for await (const [diagnostics] of on(published, uriOf(name))) return diagnostics;
    },

    async closeAll() {
      for (const uri of open) {
        connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
      }
      open.clear();
      // Answers come in order, so after this one nothing more is said of those files.
      await connection.sendRequest('textDocument/documentSymbol', { textDocument: { uri: '' } });
    },
  };
}
