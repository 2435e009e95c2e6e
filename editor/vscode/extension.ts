// The VS Code extension: starts the language server that it is packed with.

import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('server.cjs'), transport: TransportKind.stdio };
  // Old versions in a diff are left out: they can't reach their imports.
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ language: 'pbnf', scheme }));
  client = new LanguageClient('dilgen', 'dilgen', server, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
