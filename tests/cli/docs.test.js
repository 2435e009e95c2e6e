// The commands in docs/cli.md and in the tutorial give what they show.

import { readFileSync } from 'node:fs';
import { project } from './command.js';

describe.each([
  ['cli.md', 'sums'],
  ['tutorial.md', 'calc'],
])('%s', (file, name) => {
  const page = readFileSync(new URL(`../../docs/${file}`, import.meta.url), 'utf8');
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
      ([, body]) => body,
    );

  const { shell } = project({
    [`${name}.pbnf`]: blocks('pbnf')[0],
    [`${name}.txt`]: blocks('text')[0],
  });
  const examples = blocks('console')
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((example) => example.replace('npx dilgen', 'dilgen').split(/\n(.*)/s, 2))
    // tests/package runs the tutorial's compiler.
    .filter(([command]) => !command.startsWith('npx'));

  test.each(examples)('%s', (command, output) => {
    expect(shell(`${command} 2>&1`).stdout).toBe(output);
  });
});
