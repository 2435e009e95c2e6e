// Whole languages on real files, against the parsers that people would otherwise use.

import { raceCold } from '../harness/race.js';
import { faster } from '../harness/targets.js';
import { raceRow } from './entrants.js';

const PEERS = {
  javascript: { acorn: 'acorn', meriyah: 'meriyah', Lezer: 'lezer' },
  python: { Lezer: 'lezer' },
  toml: { 'smol-toml': 'smol-toml' },
  graphql: { graphql: 'graphql' },
  csv: { uDSV: 'udsv' },
};

const WORK = { javascript: 'tree', python: 'tree', toml: 'values', graphql: 'tree', csv: 'rows' };

/** An input's name starts with its language's. The bound is for the first of its peers. */
function warmRow(input, title, bound, { without, ...more } = {}) {
  const [language] = input.split('-');
  const files = Object.entries({ dilgen: 'dilgen', ...PEERS[language] }).filter(
    ([name]) => name !== without,
  );
  return raceRow({
    name: input,
    title,
    common: { input },
    // V8 takes longer to optimise a whole language, ours or theirs.
    pace: { warmTurns: 12 },
    contenders: files.map(([name, file]) => ({
      name,
      work: `${language}/${file}.js:${WORK[language]}`,
    })),
    judge: (timings) => faster(timings, 'dilgen', files[1][0], bound),
    ...more,
  });
}

function coldRow(input, title, bound, { form, without } = {}) {
  const more = { name: `${input}-cold`, common: { input, form }, race: raceCold, without };
  return warmRow(input, `Cold: ${title}`, bound, more);
}

export const LANGUAGE_ROWS = [
  warmRow('javascript-library', 'JavaScript to a tree, a 249 KB library', 1.5),
  warmRow('javascript-minified', 'JavaScript to a tree, 142 KB minified', 1.5),
  warmRow('python-decimal', 'Python to a tree, 229 KB rich in docstrings', 8),
  warmRow('python-tarfile', 'Python to a tree, 99 KB', 8),
  warmRow('toml-lock', 'TOML to values, a 154 KB lock file', 1),
  warmRow('toml-rules', 'TOML to values, 94 KB of settings', 1),
  warmRow('graphql-schema', 'GraphQL to a tree, a 1.5 MB schema', 2),
  warmRow('graphql-query', 'GraphQL to a tree, a 1 KB query', 1),
  warmRow('csv-zipcodes', 'CSV to rows, 2 MB of short fields', 1),
  warmRow('csv-birdstrikes', 'CSV to rows, 1.2 MB of long rows', 1),
];

export const COLD_ROWS = [
  coldRow('javascript-library', 'JavaScript to a tree, a 249 KB library', 0.7),
  // Lezer refuses some of these.
  coldRow('javascript-small', 'JavaScript to trees, 1,000 small files', 1, {
    form: 'many',
    without: 'Lezer',
  }),
  coldRow('toml-lock', 'TOML to values, a 154 KB lock file', 0.7),
];
