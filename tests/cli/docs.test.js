// The examples in docs/cli.md give what they show.

import { readFileSync } from 'node:fs';
import { project } from './command.js';

const page = readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, body]) => body);

const { shell } = project({ 'sums.pbnf': blocks('pbnf')[0], 'sums.txt': blocks('text')[0] });
const examples = blocks('console')
  .flatMap((block) => block.split(/^\$ /m).slice(1))
  .map((example) => example.split(/\n(.*)/s, 2));

test.each(examples)('%s', (command, output) => {
  expect(shell(`${command} 2>&1`).stdout).toBe(output);
});
