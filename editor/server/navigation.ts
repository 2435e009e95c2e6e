// Definitions, references and renaming, across the files that share a name.

import { sep } from 'node:path';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Location, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { isTokenName } from '../../generator/read/syntax.js';
import { isName, type Word } from '../pbnf/survey.js';
import { SourceFile, type Workspace } from './workspace.js';

export interface Mention {
  readonly file: SourceFile;
  readonly word: Word;
}

export function mentionsIn(files: readonly SourceFile[], name: Word): Mention[] {
  return files.flatMap((file) =>
    file.survey.words
      .filter(({ kind, text }) => kind === name.kind && text === name.text)
      .filter(({ kind, statement }) => kind !== 'parameter' || statement === name.statement)
      .map((word) => ({ file, word })),
  );
}

/** With what amends it. A token that only names a precedence is defined by that line. */
export function definitionsOf(workspace: Workspace, { file, word }: Mention): Mention[] {
  if (!isName(word)) return [];
  const mentions = mentionsIn(workspace.contextOf(file), word);
  const definitions = mentions.filter(({ word }) => word.role !== 'use');
  if (definitions.length > 0 || word.kind !== 'token') return definitions;
  return mentions.filter(({ file, word }) =>
    '<>^'.includes(file.survey.text[word.statement.start]!),
  );
}

export function goToDefinition(workspace: Workspace, mention: Mention): Location[] {
  const link = mention.file.survey.imports.find(({ start }) => start === mention.word.start);
  const imported = link && workspace.follow(mention.file, link);
  if (imported instanceof SourceFile) return [imported.location({ start: 0, end: 0 })];
  return definitionsOf(workspace, mention).map(({ file, word }) => file.location(word));
}

export function referencesTo(workspace: Workspace, mention: Mention): Mention[] {
  if (mention.word.kind === 'parameter') return usesOfParameter(workspace, mention);
  return isName(mention.word) ? mentionsIn(reachOf(workspace, mention), mention.word) : [];
}

/** In every statement of its rule, since a `|=` must repeat the parameters. */
function usesOfParameter(workspace: Workspace, { file, word }: Mention): Mention[] {
  const isHead = ({ kind, role }: Word): boolean => kind === 'rule' && role !== 'use';
  const head = file.survey.words.find(
    (other) => other.statement === word.statement && isHead(other),
  );
  if (!head) return mentionsIn([file], word);
  return referencesTo(workspace, { file, word: head })
    .filter((rule) => isHead(rule.word))
    .flatMap((rule) => mentionsIn([rule.file], { ...word, statement: rule.word.statement }));
}

/**
 * The files of every grammar that has this very name. Two dialects of one base share the names of
 * the base, but not those that each happens to add.
 */
function reachOf(workspace: Workspace, { file, word }: Mention): SourceFile[] {
  const grammars = workspace.grammarsWithImports();
  const reach = new Set([file]);
  for (const member of reach) {
    if (mentionsIn([member], word).length === 0) continue;
    const sharing = grammars.filter((files) => files.includes(member));
    for (const other of sharing.flat()) reach.add(other);
  }
  return [...reach];
}

/** Throws unless the name is one that can be changed. */
export function renamable(workspace: Workspace, mention: Mention | undefined): Mention[] {
  if (!mention || !isName(mention.word)) {
    refuse('only a rule, token, fragment, mode or parameter can be renamed');
  }
  const { kind, text } = mention.word;
  if (kind === 'mode' && text === 'default') refuse("the mode 'default' is built in");
  const mentions = referencesTo(workspace, mention);
  const isInstalled = ({ file }: Mention): boolean => file.name.split(sep).includes('node_modules');
  if (!isInstalled(mention) && mentions.some(isInstalled)) {
    refuse(`'${text}' belongs to a grammar in node_modules`);
  }
  return mentions;
}

export function rename(
  workspace: Workspace,
  mention: Mention | undefined,
  newName: string,
): WorkspaceEdit {
  const mentions = renamable(workspace, mention);
  if (newName !== mention!.word.text) {
    checkSpelling(mention!.word, newName);
    const isParameter = mention!.word.kind === 'parameter';
    const files = isParameter
      ? [...new Set(mentions.map(({ file }) => file))]
      : reachOf(workspace, mention!);
    checkFree(mentions, files, newName);
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, word } of mentions) {
    // Straight after a literal or a pattern, a name such as `i` would read as a flag.
    const gap = /['"/]/.test(file.survey.text.charAt(word.start - 1)) ? ' ' : '';
    (changes[file.uri] ??= []).push({ range: file.range(word), newText: gap + newName });
  }
  return { changes };
}

function checkSpelling({ kind }: Word, name: string): void {
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    refuse('a name is made of ASCII letters, digits and _, and starts with no digit');
  }
  if (kind === 'token' && !isTokenName(name)) refuse("a token's name starts in upper case");
  if (kind === 'rule' && isTokenName(name)) refuse("a rule's name starts in lower case");
  const reserved = kind === 'mode' ? ['default', 'in'] : ['error'];
  if (reserved.includes(name)) refuse(`'${name}' is reserved`);
}

/** A parameter hides a rule or a token, so within one statement those clash too. */
function checkFree(mentions: readonly Mention[], files: readonly SourceFile[], name: string): void {
  const { kind } = mentions[0]!.word;
  const statements = new Set(mentions.map(({ word }) => word.statement));
  const inRules = ['rule', 'token', 'parameter'];
  const rival = files
    .flatMap(({ survey }) => survey.words)
    .filter(({ text }) => text === name)
    .find((other) =>
      other.kind === 'parameter' || kind === 'parameter'
        ? inRules.includes(kind) && inRules.includes(other.kind) && statements.has(other.statement)
        : other.kind === kind,
    );
  if (rival) refuse(`there is already a ${rival.kind} '${name}'`);
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}
