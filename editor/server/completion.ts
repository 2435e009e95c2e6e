// Completes names, keywords and the paths of imports.

import { readdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { suggest } from '../pbnf/suggest.js';
import type { Kind } from '../pbnf/survey.js';
import type { SourceFile, Workspace } from './workspace.js';

const ITEM_KINDS: Partial<Record<Kind, CompletionItemKind>> = {
  rule: CompletionItemKind.Function,
  token: CompletionItemKind.Constant,
  fragment: CompletionItemKind.Snippet,
  mode: CompletionItemKind.Module,
  parameter: CompletionItemKind.TypeParameter,
  node: CompletionItemKind.Class,
  hook: CompletionItemKind.Event,
};

const IMPORT_SO_FAR = /%import\s*['"]((?:[^'"\\]*\/)?)([^'"\\/]*)$/;

export function complete(workspace: Workspace, file: SourceFile, offset: number): CompletionItem[] {
  const { line } = file.lines.positionAt(offset);
  const lineSoFar = file.survey.text.slice(file.lines.offsetAt({ line, character: 0 }), offset);
  const [isImport, folder = '', typed = ''] = IMPORT_SO_FAR.exec(lineSoFar) ?? [];
  if (isImport) {
    const range = file.range({ start: offset - typed.length, end: offset });
    return filesIn(file, folder).map((item) => ({
      ...item,
      textEdit: { range, newText: item.label },
    }));
  }
  const others = workspace.contextOf(file).flatMap((each) => (each === file ? [] : each.survey));
  const { options, ...span } = suggest(file.survey, offset, others);
  const range = file.range(span);
  return options.map(({ text, kind, detail }) => ({
    label: text,
    kind: ITEM_KINDS[kind] ?? CompletionItemKind.Keyword,
    textEdit: { range, newText: text },
    ...(detail === undefined ? {} : { detail }),
  }));
}

function filesIn(importer: SourceFile, path: string): CompletionItem[] {
  const folder = resolve(dirname(importer.name), path);
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && resolve(folder, name) !== importer.name)
      .flatMap((entry): CompletionItem[] => {
        if (entry.isDirectory()) return [{ label: entry.name, kind: CompletionItemKind.Folder }];
        return entry.name.endsWith('.pbnf')
          ? [{ label: entry.name, kind: CompletionItemKind.File }]
          : [];
      });
  } catch {
    // The folder's name may be half typed.
    return [];
  }
}
