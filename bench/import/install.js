// Unpacks a package of npm's or Debian's into a folder of its own. None of its scripts is run.

import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

const APT_SOURCES = '/etc/apt/sources.list';

const FETCHERS = {
  npm(name, run, files) {
    run('npm', 'pack', '--silent', name);
    run('tar', 'xf', files('.tgz'), '-C', 'root', '--strip-components=1');
  },
  debian(name, run, files) {
    run('apt-get', 'download', '-qq', name);
    run('dpkg-deb', '-x', files('.deb'), 'root');
  },
  /** With lists of its own, since the machine's seldom name source packages. */
  'debian-source'(name, run, files, folder) {
    for (const part of ['parts', 'lists/partial', 'cache'])
      mkdirSync(join(folder, part), { recursive: true });
    const parts = readdirSync(`${APT_SOURCES}.d`).map((part) => join(`${APT_SOURCES}.d`, part));
    for (const path of [APT_SOURCES, ...parts].filter(existsSync)) {
      const text = readFileSync(path, 'utf8');
      const sources = text.replace(/^(Types: *)?deb\b(?!-src)/gm, '$1deb-src');
      if (/debian/.test(text))
        writeFileSync(join(folder, 'parts', path.replace(/.*\//, '')), sources);
    }
    const settings = {
      'Etc::SourceList': 'none',
      'Etc::SourceParts': 'parts',
      'State::Lists': 'lists',
      Cache: 'cache',
    };
    const options = Object.entries(settings).map(
      ([key, path]) => `-oDir::${key}=${join(folder, path)}`,
    );
    run('apt-get', ...options, '-qq', 'update');
    run('apt-get', ...options, '-qq', 'source', '--download-only', '--tar-only', name);
    run('tar', 'xf', files('.orig.tar.gz'), '-C', 'root', '--strip-components=1');
  },
};

/** `source` is like `npm:jsonlint@1.6.3`. Gives the folder, which later calls find filled. */
export function install(source, cache) {
  const target = join(cache, source.replace(/\W+/g, '-'));
  if (existsSync(target)) return target;
  const [, kind, name] = /^(.*?):(.*)/.exec(source);
  const folder = `${target}.partial`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'root'), { recursive: true });
  const run = (command, ...words) => execFileSync(command, words, { cwd: folder, stdio: 'pipe' });
  const files = (ending) => readdirSync(folder).find((file) => file.endsWith(ending));
  FETCHERS[kind](name, run, files, folder);
  renameSync(join(folder, 'root'), target);
  rmSync(folder, { recursive: true });
  return target;
}
