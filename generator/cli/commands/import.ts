// `dilgen import`: writes a PBNF grammar, and a skeleton of its actions, for a Jison or Bison grammar.

import { lstatSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { decodeText, EncodingError, escapeControls, SourceText } from '../../../terminal/index.js';
import { detectEncoding } from '../../../terminal/encodings.js';
import { replaceFile } from '../../../terminal/replace-file.js';
import { importGrammar } from '../../import/index.js';
import { MARK, type SourceFile } from '../../import/log.js';
import { isScannerFile } from '../../import/read/detect.js';
import { normaliseText } from '../../normalise-text.js';
import { MAX_GRAMMAR_LENGTH } from '../../read/limits.js';
import type { ImportCall } from '../arguments.js';
import {
  CommandError,
  explainSystemError,
  reportEncodingError,
  reportFault,
  show,
} from '../messages.js';
import { flush, print } from '../output.js';
import { DEFAULT_FOLDER, readSettings } from '../settings.js';

export async function importFiles({ files: paths, out, from, force }: ImportCall): Promise<void> {
  const files = paths.map(readSource);
  if (!files.every((file) => file !== undefined)) return;
  const [grammar, scanner] = sortFiles(files);
  const pbnfPath = out ?? `${stemOf(grammar.name)}.pbnf`;
  const name = stemOf(out === '-' ? grammar.name : pbnfPath);
  const skeletonPath = join(dirname(pbnfPath), `${name}.actions.ts`);
  if (out !== '-') for (const path of [pbnfPath, skeletonPath]) checkOutput(path, paths, force);

  const parserPath = specifierOf(name, dirname(skeletonPath));
  const { output, findings } = importGrammar({ grammar, scanner, tool: from, parserPath });
  const sources = new Map(files.map((file) => [file, new SourceText(file.text)]));
  for (const { severity, message, place } of findings) {
    const subject = { name: place.file.name, source: sources.get(place.file)! };
    if (severity === 'error') reportFault({ message, span: place }, subject);
    else show({ severity, message, span: place }, subject);
  }
  if (!output) return;

  if (out === '-') await print([output.pbnf]);
  else {
    const count = output.pbnf.split(`// ${MARK}:`).length - 1;
    const marks =
      count > 0 ? `, with ${count} ${count > 1 ? 'places' : 'place'} marked ${MARK}` : '';
    await save(pbnfPath, output.pbnf, marks);
    await save(skeletonPath, output.skeleton, '');
  }
  await flush();
  const subject = {
    name: out === '-' ? '<stdout>' : pbnfPath,
    source: new SourceText(output.pbnf),
  };
  for (const fault of output.faults) reportFault(fault, subject);
}

/** Old grammars often have Latin-1 in their comments, so what isn't UTF-8 is read as that. */
function readSource(name: string): SourceFile | undefined {
  let bytes: Buffer | undefined;
  try {
    if (statSync(name).size > MAX_GRAMMAR_LENGTH) {
      return void reportFault({ message: 'this file is far too large to be a grammar' }, { name });
    }
    bytes = readFileSync(name);
    return { name, text: normaliseText(decodeText(bytes)) };
  } catch (error) {
    if (error instanceof EncodingError && detectEncoding(bytes!) === 'UTF-8') {
      return { name, text: normaliseText(bytes!.toString('latin1').replace(/^\xef\xbb\xbf/, '')) };
    }
    return void reportEncodingError(explainSystemError(error, `read ${name}`), name);
  }
}

/** The grammar, and then the scanner. Names that don't tell are taken in that order. */
function sortFiles(files: readonly SourceFile[]): [SourceFile, SourceFile | undefined] {
  const [grammar, scanner] = files.toSorted(
    (a, b) => Number(isScannerFile(a)) - Number(isScannerFile(b)),
  );
  const advice = 'name a .jison file, or a .y file and its .l';
  if (isScannerFile(grammar!)) throw new CommandError(`${grammar!.name} is only a scanner`, advice);
  if (scanner && /\.yy?$/i.test(scanner.name))
    throw new CommandError('import one grammar at a time', advice);
  if (/\.(json|pbnf)$/i.test(grammar!.name)) {
    throw new CommandError(`${grammar!.name} is not in the notation of Jison or Bison`, advice);
  }
  return [grammar!, scanner];
}

function checkOutput(path: string, sources: readonly string[], force: boolean): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory() || path.endsWith('/') || path.endsWith(sep))
      throw new CommandError(`${path} is a folder`, '-o names the .pbnf file');
    if (!lstatSync(path, { throwIfNoEntry: false })) return;
    if (
      sources
        .map((source) => statSync(source))
        .some(({ dev, ino }) => dev === old?.dev && ino === old.ino)
    ) {
      throw new CommandError(`refusing to overwrite ${path}, which is being imported`);
    }
  } catch (error) {
    throw explainSystemError(error, `write ${path}`);
  }
  if (!force)
    throw new CommandError(
      `${path} already exists`,
      'choose another name with -o, or replace it with --force',
    );
}

/** How a module in `folder` imports the parser, once it is generated in the usual place. */
function specifierOf(name: string, folder: string): string {
  const { out = DEFAULT_FOLDER, target } = readSettings();
  const path = relative(folder, join(out, name + (target === 'cjs' ? '.cjs' : '.js'))).replaceAll(
    sep,
    '/',
  );
  return path.startsWith('../') ? path : `./${path}`;
}

async function save(path: string, text: string, remark: string): Promise<void> {
  try {
    mkdirSync(dirname(path), { recursive: true });
    await replaceFile(path, text);
  } catch (error) {
    throw explainSystemError(error, `write ${path}`);
  }
  await print([`Wrote ${escapeControls(path)}${remark}\n`]);
  await flush();
}

function stemOf(path: string): string {
  return basename(path, extname(path));
}
