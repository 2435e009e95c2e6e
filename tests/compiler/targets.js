// The targets whose programs can run under Linux: the host's own, and the other under qemu-user.

import { SUCCESS, describeWith, execute, translate } from './support.js';

const HOST = process.platform === 'linux' && { x64: 'x86_64', arm64: 'aarch64' }[process.arch];

function targetFor(processor) {
  const isNative = processor === HOST;
  const tool = (name) => (isNative ? name : `${processor}-linux-gnu-${name}`);
  const platform = `${processor}-linux`;
  const cc = isNative ? 'cc' : tool('gcc');
  const emulator = isNative ? [] : [`qemu-${processor}`, '-L', `/usr/${processor}-linux-gnu`];

  /** `stack` and `memory` are limits, in KB. */
  function run(executable, { args = [], stack, memory, ...options } = {}) {
    const limits = isNative
      ? [stack && `ulimit -s ${stack}`, memory && `ulimit -v ${memory}`]
      : [
          stack && `export QEMU_STACK_SIZE=${stack}K`,
          memory && `export QEMU_RESERVED_VA=${memory}K`,
        ];
    const script = ['ulimit -c 0', ...limits, 'exec "$@"'].filter(Boolean).join('; ');
    const result = execute('sh', ['-c', script, 'sh', ...emulator, executable, ...args], options);
    return { ...result, stderr: result.stderr.replace(/^qemu: uncaught target signal.*\n/m, '') };
  }

  /** Compiles and links a program that must be free of errors. */
  async function build(source, executable, optimizes = true) {
    const { text, messages } = await translate(source, { optimizes, needsMain: true, platform });
    expect(messages).toEqual([]);
    expect(execute(cc, ['-x', 'assembler', '-', '-o', executable], { input: text })).toEqual(
      SUCCESS,
    );
    return executable;
  }

  return { platform, isNative, cc, tool, needs: [cc, ...emulator.slice(0, 1)], run, build };
}

export const AARCH64 = targetFor('aarch64');
const TARGETS = [targetFor('x86_64'), AARCH64];

/** Runs `body` for each target. */
export function describeTargets(title, body) {
  for (const target of TARGETS) {
    describeWith(target.needs, `${title}, on ${target.platform}`, () => body(target));
  }
}

/** For tests that run what dilc makes when no target is named. */
export function describeNative(title, body) {
  const hasBackEnd = HOST || (process.platform === 'darwin' && process.arch === 'arm64');
  (hasBackEnd ? describeWith.bind(null, ['cc']) : describe.skip)(title, body);
}
