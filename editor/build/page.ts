// The playground as one HTML file, with a gap for the grammar that `dilgen playground` is given.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRuntime } from '../../generator/emit/read-runtime.js';
import { normaliseText } from '../../generator/normalise-text.js';
import type { Draft } from '../playground/protocol.js';
import { bundle, ROOT } from './bundle.js';

const PAGE = 'editor/playground/page';

/** Their inputs need CRLF, which git is not trusted to keep. */
const PROTOCOLS = ['resp.pbnf'];

const read = (path: string): string => normaliseText(readFileSync(join(ROOT, path), 'utf8'));

export async function buildPage(): Promise<string> {
  const options = { platform: 'browser', format: 'iife', target: 'es2022', minify: true } as const;
  const [script, worker] = await Promise.all([
    bundle(`${PAGE}/main.ts`, options),
    bundle('dist/editor/playground/worker/main.js', {
      ...options,
      define: { RUNTIME: JSON.stringify(readRuntime()) },
    }),
  ]);
  if (/<!--|<\/script/i.test(script)) throw new Error("the page's script would end its element");

  const parts: Record<string, string> = {
    policy: policyFor(script),
    style: `<style>\n${read(`${PAGE}/layout.css`)}${read(`${PAGE}/content.css`)}</style>`,
    scripts: [
      dataScript('examples-data', examples()),
      dataScript('worker-data', worker),
      `<script>${script}</script>`,
    ].join('\n'),
  };
  return read(`${PAGE}/index.html`).replace(/\{\{(\w+)\}\}/g, (_, name: string) => parts[name]!);
}

/** No request may leave the page, and no script may run but its own. The worker evaluates parsers. */
function policyFor(script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

function dataScript(id: string, value: unknown): string {
  const json = JSON.stringify(value).replaceAll('<', '\\u003c');
  return `<script type="application/json" id="${id}">${json}</script>`;
}

function examples(): Draft[] {
  const names = readdirSync(join(ROOT, 'grammars')).filter((name) => name.endsWith('.pbnf'));
  return names.sort().map((name) => {
    const sample = `editor/playground/samples/${name.replace(/pbnf$/, 'txt')}`;
    const text = existsSync(join(ROOT, sample)) ? read(sample) : '';
    const input = PROTOCOLS.includes(name) ? text.replaceAll('\n', '\r\n') : text;
    return { name, grammar: read(`grammars/${name}`), input, imports: {} };
  });
}
