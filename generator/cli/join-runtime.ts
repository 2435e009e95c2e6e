// A build step: writes `dilgen/runtime` as one file, which Node imports several times faster than
// its parts. A bundler would turn its constants into variables, which V8 does not compile in.
//
// The CommonJS copy is for hosts that can't `require` an ES module, such as jest. The conditions in
// package.json give Node and bundlers the ES module either way, so that they have one `ParseError`.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as runtime from '../../runtime/index.js';
import { readRuntime } from '../emit/read-runtime.js';
import { inlineRuntime } from '../emit/runtime-link.js';
import { forOlderTypeScript, toJavaScript } from '../transpile.js';

const inDist = (path: string): URL => new URL(`../../${path}`, import.meta.url);

const exported = `export { ${Object.keys(runtime).join(', ')} };\n`;
const source = `${inlineRuntime(exported, readRuntime())}\n${exported}`;
writeFileSync(inDist('runtime.js'), toJavaScript(source, 'js'));
writeFileSync(inDist('runtime.cjs'), toJavaScript(source, 'cjs'));

// Before 5.8, TypeScript lets CommonJS import only declarations that are CommonJS too.
const declarationFiles = readdirSync(inDist('runtime'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.d.ts'))
  .map((name) => `runtime/${name}`)
  .concat('generator/index.d.ts', 'generator/loaded-parser.d.ts');
for (const path of declarationFiles) {
  const declarations = forOlderTypeScript(readFileSync(inDist(path), 'utf8'));
  writeFileSync(inDist(path), declarations);
  writeFileSync(
    inDist(path.replace(/ts$/, 'cts')),
    declarations.replace(/(['"]\.\.?\/[^'"]+)\.js(?=['"])/g, '$1.cjs'),
  );
}
