import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeNative, dilc, execute, pathTo, scratchFolder } from './support.js';

const cwd = scratchFolder();
const SUCCESS = { status: 0, stdout: '', stderr: '' };
const host = (mode, program = './host') => execute(program, [mode], { cwd });

describeNative('objects in a C program', () => {
  const main = pathTo('linking/host.c');

  beforeAll(() => {
    for (const name of ['first.dil', 'second.dil']) {
      writeFileSync(join(cwd, name), readFileSync(pathTo(`linking/${name}`)));
      expect(dilc(['-c', name], { cwd })).toEqual(SUCCESS);
    }
    const args = ['-O2', '-pthread', main, 'first.o', 'second.o', '-o', 'host'];
    expect(execute('cc', args, { cwd })).toEqual(SUCCESS);
  });

  const CALLS = 'C\n1\nC\ntrue\n2\n-99 5 42\n';

  test('take arguments as C passes them, and share its output', () => {
    expect(host('calls')).toEqual({ ...SUCCESS, stdout: CALLS });
  });

  test('work in a shared library', () => {
    expect(execute('cc', ['-shared', 'first.o', 'second.o', '-o', 'both.so'], { cwd })).toEqual(
      SUCCESS,
    );
    expect(execute('cc', ['-pthread', main, './both.so', '-o', 'shared'], { cwd })).toEqual(
      SUCCESS,
    );
    expect(host('calls', './shared')).toEqual({ ...SUCCESS, stdout: CALLS });
  });

  test('allocate in several threads at once', () => {
    expect(host('threads')).toEqual({ ...SUCCESS, stdout: '500000 500000 500000 500000\n' });
  });

  test.each(['first', 'second'])('report an overflow in the %s module', (name) => {
    const stderr = `${name}.dil: runtime error: stack overflow\n`;
    expect(host(name)).toEqual({ status: 70, stdout: 'C\n', stderr });
  });

  test("leave C's own faults alone", () => {
    expect(host('fault')).toEqual({ ...SUCCESS, status: 'SIGSEGV' });
  });

  test('have line numbers for a debugger', () => {
    const { stdout } = execute('objdump', ['-dl', '--disassemble=dil_say', 'host'], { cwd });
    expect(stdout).toMatch(/first\.dil:4\b/);
  });
});
