import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../dist/compiler/compile.js';
import { createIrTarget } from '../../dist/compiler/ir/print.js';
import { PLATFORM_NAMES } from '../../dist/compiler/platforms.js';
import { DILC, SUCCESS, dilc, execute, onHost, scratchFolder } from './support.js';
import { describeNative, describeTargets } from './targets.js';

const root = scratchFolder();
const ECHO = 'func main() : int { print(read() + 1); return 9; }';

/** A folder, awkwardly named, that holds these files. */
function folderWith(files) {
  const cwd = fs.mkdtempSync(join(root, 'é $(x) "'));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(cwd, name), text);
  return cwd;
}

function contentsOf(cwd) {
  const read = (name) => [name, fs.readFileSync(join(cwd, name), 'utf8')];
  return Object.fromEntries(fs.readdirSync(cwd).map(read));
}

test.each(PLATFORM_NAMES)(
  'assembly for %s appears while standard input is open',
  async (target) => {
    const child = spawn(process.execPath, [DILC, '-', '-S', '-o', '-', '--target', target]);
    child.stdin.write('func first(n : int) { print(n); }');
    let text = '';
    for await (const chunk of child.stdout) {
      text += chunk;
      if (text.includes('dil_first:') && !child.stdin.writableEnded)
        child.stdin.end('func last() {}');
    }
    expect(text).toContain('dil_last:');
    if (child.exitCode === null) await once(child, 'exit');
    expect(child.exitCode).toBe(0);
  },
);

test('only a function that names something unseen waits, and only for that', async () => {
  const definitions = [
    'func a() { c(); }',
    'func b(box : Box) {}',
    'func c() { d(); }',
    'struct Box {}',
    'func d() {}',
  ];
  const steps = [];
  await compile(
    definitions.map((text) => Buffer.from(text)),
    {
      target: createIrTarget(),
      optimizes: true,
      needsMain: false,
      write: (bytes) =>
        void steps.push(
          String(bytes)
            .match(/(?<=procedure dil_)\w/g)
            ?.join('') ?? '',
        ),
    },
  );
  expect(steps).toEqual(['', '', 'a', 'b', 'dc', '']);
});

test('a fault in the program leaves the old output as it was', () => {
  const files = { 'a.dil': 'func fine() {} func f() { g(); }', 'a.s': 'old' };
  const cwd = folderWith(files);
  for (const output of ['a.s', '-']) {
    const { status, stdout, stderr } = dilc(['-S', 'a.dil', '-o', output], { cwd });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^a.dil:1:27: error: unknown function 'g'/);
  }
  expect(contentsOf(cwd)).toEqual(files);
});

test.each([
  [[], 'name a DIL file'],
  [['a.dil', 'b.dil'], 'a module is one file'],
  [['a.dil', '-S', '-c'], 'mutually exclusive'],
  [['a.dil', '--fast'], 'Unknown argument: fast'],
  [['a.dil', '--target', 'arm'], '"x86_64-linux", "aarch64-linux", "aarch64-macos"'],
  [['run', 'a.dil', '-S'], 'run writes no file'],
  [['-S', 'none.dil'], 'cannot read none.dil: no such file'],
  [['-S', 'a.dil', '-o', 'none/a.s'], 'cannot write none/a.s: no such file'],
  [['-S', 'a.dil', '-o', '.'], 'cannot write .: it is a folder'],
  [['-S', 'a.dil', '-o', './a.dil'], 'refusing to overwrite ./a.dil'],
  [['-S', 'a.dil', '-o', 'link'], 'refusing to overwrite link'],
])('%j is refused', (args, message) => {
  const cwd = folderWith({ 'a.dil': ECHO });
  fs.linkSync(join(cwd, 'a.dil'), join(cwd, 'link'));
  const { status, stdout, stderr } = dilc(args, { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr.split('\n')[0]).toContain(message);
  expect(contentsOf(cwd)).toEqual({ 'a.dil': ECHO, link: ECHO });
});

describe('the host', () => {
  const hostEnv = (host) => ({ ...process.env, ...onHost(...host.split(' ')) });
  const on = (host, ...args) => dilc(['-', ...args], { input: ECHO, env: hostEnv(host) });

  test.each([
    ['linux x64', 'x86_64-linux', /^dil_main:[^]*%eax/m],
    ['linux arm64', 'aarch64-linux', /^dil_main:[^]*\bw0\b/m],
    ['darwin arm64', 'aarch64-macos', /^_dil_main:[^]*\bw0\b/m],
    ['linux riscv64', 'x86_64-linux', /^dil_main:[^]*%eax/m],
  ])('%s gets the assembly of --target %s', (host, target, assembly) => {
    const result = on(host, '-S');
    expect(result.stdout).toMatch(assembly);
    expect(on('darwin x64', '-S', '--target', target)).toEqual(result);
  });

  test("does not try to run another's program", () => {
    const stderr = expect.stringContaining('cannot run a program for aarch64-macos on this host');
    const result = dilc(['run', '-', '--target=aarch64-macos'], { env: hostEnv('linux x64') });
    expect(result).toEqual({ status: 2, stdout: '', stderr });
  });

  test('is told which cross compiler it lacks', () => {
    const env = { ...hostEnv('linux x64'), CC: '', PATH: root };
    const result = dilc(['-', '--target=aarch64-linux'], { cwd: root, env, input: ECHO });
    const stderr = expect.stringMatching(/'aarch64-linux-gnu-gcc'.*\n.*gcc or clang for aarch64/);
    expect(result).toEqual({ status: 2, stdout: '', stderr });
  });

  test('is told if it has no back end', () => {
    const stderr = expect.stringContaining('no back end for this host, which is x64 darwin');
    expect(on('darwin x64', '-c')).toEqual({ status: 2, stdout: '', stderr });
  });
});

describeTargets('--target', ({ platform, run }) => {
  test('finds a C compiler, and writes an executable', () => {
    const cwd = folderWith({ 'a.dil': ECHO });
    expect(dilc(['a.dil', '--target', platform], { cwd })).toEqual(SUCCESS);
    expect(run('./a', { cwd, input: '41' })).toEqual({ status: 9, stdout: '42\n', stderr: '' });
  });
});

describeNative('with cc', () => {
  test('run passes on input, output and the status, and leaves nothing', () => {
    const cwd = folderWith({ 'a.dil': ECHO });
    const env = { ...process.env, TMPDIR: cwd };
    const result = dilc(['run', '-O0', 'a.dil'], { cwd, env, input: '41' });
    expect(result).toEqual({ status: 9, stdout: '42\n', stderr: '' });
    expect(fs.readdirSync(cwd)).toEqual(['a.dil']);
  });

  test('an executable is named after its source, and names that in errors', () => {
    const cwd = folderWith({ 'a.dil': ECHO });
    const source = join(cwd, 'a.dil');
    expect(dilc([source], { cwd })).toEqual(SUCCESS);
    const stderr = `${source}:1: runtime error: read() found no integer\n`;
    expect(execute('./a', [], { cwd })).toEqual({ status: 70, stdout: '', stderr });
  });

  test.each([
    ['no-such-cc', "needs the C compiler 'no-such-cc'"],
    ['cc --no-such-option', "the C compiler 'cc --no-such-option' failed"],
  ])('CC=%s is explained', (CC, message) => {
    const files = { 'a.dil': ECHO, a: 'old' };
    const cwd = folderWith(files);
    const result = dilc(['a.dil'], { cwd, env: { ...process.env, CC } });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(contentsOf(cwd)).toEqual(files);
  });

  test('a write that fails half way leaves the old output whole', () => {
    const files = { 'a.dil': ECHO, 'a.s': 'old' };
    const cwd = folderWith(files);
    const script = 'ulimit -f 1; exec "$0" "$1" -S a.dil';
    const result = execute('sh', ['-c', script, process.execPath, DILC], { cwd });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot write') });
    expect(contentsOf(cwd)).toEqual(files);
  });
});
