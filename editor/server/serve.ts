// The language server: which request goes to which function.

import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isName, wordAt } from '../pbnf/survey.js';
import type { Checker } from './checker.js';
import { complete } from './completion.js';
import { Diagnostics } from './diagnostics.js';
import { hover } from './hover.js';
import * as navigation from './navigation.js';
import { colours, LEGEND, outline } from './structure.js';
import { Workspace, type SourceFile } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['%', '{', '/'] },
  documentSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
};

export function serve(connection: Connection, checker: Checker): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(documents);
  const diagnostics = new Diagnostics(connection, workspace, checker);
  let client: ClientCapabilities = {};

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    workspace.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'dilgen' } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: '**/*.pbnf' }];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: unknown) => connection.console.warn(`cannot watch files: ${String(error)}`));
  });
  connection.onDidChangeWatchedFiles(() => {
    workspace.forgetListing();
    diagnostics.refresh();
  });
  documents.onDidChangeContent(() => diagnostics.refresh());
  documents.onDidSave(() => diagnostics.refresh());
  documents.onDidClose(({ document }) => {
    diagnostics.forget(document.uri);
    diagnostics.refresh();
  });

  answerRequests(connection, workspace, diagnostics);
  documents.listen(connection);
  connection.listen();
}

function answerRequests(
  connection: Connection,
  workspace: Workspace,
  diagnostics: Diagnostics,
): void {
  function inFile<Params extends { textDocument: TextDocumentIdentifier }, Answer>(
    answer: (file: SourceFile, params: Params) => Answer,
  ): (params: Params) => Answer | null {
    return (params) => {
      const file = workspace.openFile(params.textDocument.uri);
      return file ? answer(file, params) : null;
    };
  }

  function mentionAt(params: TextDocumentPositionParams): navigation.Mention | undefined {
    const file = workspace.openFile(params.textDocument.uri);
    const word = file && wordAt(file.survey, file.lines.offsetAt(params.position));
    return word && { file, word };
  }

  connection.onDocumentSymbol(inFile(outline));
  connection.languages.semanticTokens.on((params) => inFile(colours)(params) ?? { data: [] });
  connection.onCompletion(
    inFile((file, { position }) => complete(workspace, file, file.lines.offsetAt(position))),
  );
  connection.onHover(async (params) => {
    const mention = mentionAt(params);
    return mention && hover(workspace, mention, await diagnostics.typesOf(mention.file));
  });
  connection.onDefinition((params) => {
    const mention = mentionAt(params);
    return mention && navigation.goToDefinition(workspace, mention);
  });
  connection.onReferences((params) => {
    const mention = mentionAt(params);
    return (mention ? navigation.referencesTo(workspace, mention) : [])
      .filter(({ word }) => params.context.includeDeclaration || word.role !== 'definition')
      .map(({ file, word }) => file.location(word));
  });
  connection.onDocumentHighlight((params) => {
    const mention = mentionAt(params);
    if (!mention || !isName(mention.word)) return null;
    return navigation
      .mentionsIn([mention.file], mention.word)
      .map(({ file, word }) => ({ range: file.range(word) }));
  });
  connection.onPrepareRename((params) => {
    const mention = mentionAt(params);
    navigation.renamable(workspace, mention);
    return mention!.file.range(mention!.word);
  });
  connection.onRenameRequest((params) =>
    navigation.rename(workspace, mentionAt(params), params.newName),
  );
}
