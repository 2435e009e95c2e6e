import { readFileSync } from 'node:fs';
import { SUCCESS, execute, pathTo, scratchFolder, translate } from './support.js';
import { describeTargets } from './targets.js';

const overflowIn = (name) => ({
  status: 70,
  stderr: `${name}.dil: runtime error: stack overflow\n`,
});
const KILLED = { status: 'SIGSEGV' };

describeTargets('objects in a C program', ({ platform, cc, tool, run }) => {
  const cwd = scratchFolder();
  const main = pathTo('linking/host.c');
  const compile = (args, input) => expect(execute(cc, args, { cwd, input })).toEqual(SUCCESS);
  const host = (mode, program = './host') => run(program, { args: [mode], cwd });
  const loader = (script) => run('./loader', { args: script.split(' '), cwd, stack: 1024 });

  beforeAll(async () => {
    for (const name of ['first', 'second']) {
      const source = readFileSync(pathTo(`linking/${name}.dil`), 'utf8');
      const { text } = await translate(source, { platform, name: `${name}.dil` });
      compile(['-c', '-x', 'assembler', '-', '-o', `${name}.o`], text);
      compile(['-shared', `${name}.o`, '-o', `${name}.so`]);
    }
    compile(['-O2', '-pthread', main, 'first.o', 'second.o', '-o', 'host']);
    compile(['-pthread', pathTo('linking/loader.c'), '-ldl', '-o', 'loader']);
  });

  const CALLS = 'C\n1\nC\ntrue\n2\n-99 5 42\n9\ntrue\nfalse\n-3\ntrue\n5\n11\n';

  test('take arguments as C passes them, and share its output', () => {
    expect(host('calls')).toEqual({ ...SUCCESS, stdout: CALLS });
  });

  test('work in a shared library', () => {
    compile(['-shared', 'first.o', 'second.o', '-o', 'both.so']);
    compile(['-pthread', main, './both.so', '-o', 'shared']);
    expect(host('calls', './shared')).toEqual({ ...SUCCESS, stdout: CALLS });
  });

  test('allocate in several threads at once', () => {
    expect(host('threads')).toEqual({ ...SUCCESS, stdout: '500000 500000 500000 500000\n' });
  });

  test.each(['first', 'second'])('report an overflow in the %s module', (name) => {
    expect(host(name)).toEqual({ ...overflowIn(name), stdout: 'C\n' });
  });

  test("leave C's own faults alone", () => {
    expect(host('fault')).toEqual({ ...SUCCESS, ...KILLED });
  });

  test.each(['index', 'read'])('can be unwound from a failed %s to main', (mode) => {
    expect(host(mode)).toMatchObject({ status: 70, stdout: 'C\nreached main\n' });
  });

  // +1 loads the first module, -1 unloads it, and !1 overflows the stack in it.
  test.each([
    ['+1 show -1 show', 'other default', {}],
    ['handle +1 -1 show fault', 'host recovered', {}],
    ['handle +1 +2 -1 fault -2 show', 'recovered host', {}],
    ['handle +1 +2 -2 fault -1 show', 'recovered host', {}],
    ['+1 handle -1 show fault', 'host recovered', {}],
    ['+1 +2 -1 +1 -2 !1', '', overflowIn('first')],
    ['handle +1 +2 fault fault !1', 'recovered recovered', overflowIn('first')],
    ['once +1 fault fault', 'recovered', KILLED],
    ['once +1 fault !1', 'recovered', overflowIn('first')],
    ['+1 +2 -1 fault', '', KILLED],
    ['+1 raise', '', KILLED],
    ['ignore +1 raise !1', '', overflowIn('first')],
    ['ignore +1 fault', '', KILLED],
  ])('share SIGSEGV with the host: %s', (script, printed, ending) => {
    const result = loader(script);
    const stdout = result.stdout.trim().replaceAll('\n', ' ');
    expect({ ...result, stdout }).toEqual({ ...SUCCESS, stdout: printed, ...ending });
  });

  test("do not step over a thread's guard page", () => {
    for (const room of [400, 3000, 7000, 11000, 15000]) {
      expect(loader(`+1 =${room}`)).toEqual({ ...overflowIn('first'), stdout: '' });
    }
    expect(loader('+1 =20000')).toEqual({ ...SUCCESS, stdout: '1\n' });
  });

  test('have line numbers for a debugger, but none for the run-time support', () => {
    const listing = (symbol) =>
      execute(tool('objdump'), ['-dl', `--disassemble=${symbol}`, 'first.so'], { cwd }).stdout;
    expect(listing('dil_say')).toMatch(/first\.dil:4\b/);
    expect(listing('dil.print_int')).toContain('<dil.print_int>:');
    expect(listing('dil.print_int')).not.toContain('first.dil:');
  });
});
