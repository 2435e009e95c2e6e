// Nothing here runs on macOS. LLVM assembles our output, and clang says how it should look.

import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  SUCCESS,
  describeWith,
  dilc,
  execute,
  pathTo,
  scratchFolder,
  translate,
} from './support.js';
import { AARCH64 } from './targets.js';

const cwd = scratchFolder();
const read = (path) => readFileSync(pathTo(path), 'utf8');

function succeed(command, args, input) {
  const result = execute(command, args, { cwd, input });
  expect({ ...result, stdout: '' }).toEqual(SUCCESS);
  return result.stdout;
}

const clang = (args, input) => succeed('clang', ['--target=arm64-apple-macos11', ...args], input);
const objdump = (...args) => succeed('llvm-objdump', ['--macho', ...args]);

async function assemblyOf(source, options) {
  const { text, messages } = await translate(source, { platform: 'aarch64-macos', ...options });
  expect(messages).toEqual([]);
  return text;
}

/** For each symbol, the relocations that refer to it, each with the instruction that it changes. */
function references(object) {
  const listing = succeed('llvm-objdump', ['-dr', '--no-show-raw-insn', object]);
  const found = {};
  for (const [, name, kind, symbol] of listing.matchAll(
    /\t(\w+)\t.*\n.*ARM64_RELOC_(\w+)\s+(\S+)/g,
  )) {
    found[symbol] = [...new Set([...(found[symbol] ?? []), `${name} ${kind}`])].sort();
  }
  return found;
}

/** Mach-O assembly as ELF's, so that Apple's way of calling can run under Linux. */
function asElf(assembly) {
  return assembly
    .replace(/;.*|\.(build_version|subsections_via_symbols|loh|file|loc)\b.*/g, '')
    .replace(/\.section\t__TEXT,__text.*/g, '.text')
    .replace(/\b_(?=dil|main|calls_)/g, '');
}

/** A module's own procedures, without the run-time support. */
const proceduresOf = (assembly) => assembly.slice(0, assembly.indexOf('/* Run-time support */'));

describeWith(['clang', 'ld.lld', 'llvm-objdump', 'llvm-dwarfdump'], 'for macOS', () => {
  const SAMPLE = read('linking/first.dil');

  beforeAll(async () => {
    clang(['-c', '-x', 'assembler', '-', '-o', 'ours.o'], await assemblyOf(SAMPLE));
    clang(['-c', '-O2', '-fno-builtin', pathTo('macos/twin.c'), '-o', 'twin.o']);
  });

  test('every test program assembles, and none touches x18', async () => {
    const files = readdirSync(pathTo('programs')).flatMap((name) => [
      { name: `${name}.s`, source: read(`programs/${name}`), optimizes: true },
      { name: `${name}.O0.s`, source: read(`programs/${name}`), optimizes: false },
    ]);
    for (const { name, source, optimizes } of files) {
      const assembly = await assemblyOf(source, { optimizes });
      expect(assembly).not.toMatch(/\b[wx]18\b/);
      writeFileSync(join(cwd, name), assembly);
    }
    clang(['-c', '-fintegrated-cc1', '-x', 'assembler', ...files.map(({ name }) => name)]);
  });

  test('--target writes an object through clang', () => {
    const args = ['-c', '-', '--target', 'aarch64-macos', '-o', 'command.o'];
    expect(dilc(args, { cwd, input: SAMPLE })).toEqual(SUCCESS);
    expect(objdump('--private-header', 'command.o')).toMatch(/ARM64 .* OBJECT/);
  });

  test("symbols are reached by the same instructions and relocations as clang's", () => {
    const [ours, theirs] = [references('ours.o'), references('twin.o')];
    for (const symbol of [
      '___stdinp',
      '___stderrp',
      '_printf',
      '_fprintf',
      '_ungetc',
      '_calloc',
      '_putchar',
    ]) {
      expect([symbol, ours[symbol]]).toEqual([symbol, theirs[symbol] ?? 'a use in the twin']);
    }
    expect(ours['_dil.heap']).toEqual(theirs['_heap']);
    expect(ours['_dil.earlier_actions']).toEqual(theirs['_earlier_actions']);
    expect(theirs['_heap']).toEqual(['adrp TLVP_LOAD_PAGE21', 'ldr TLVP_LOAD_PAGEOFF12']);
  });

  test("sections, the thread's descriptor and the weak main are as clang's", () => {
    const sections = (object) =>
      Array.from(
        objdump('--private-headers', object).matchAll(
          /sectname (\S+)\s+segname (\S+)[^]*?type (\S+)/g,
        ),
        (match) => match.slice(1).join(' '),
      ).filter((section) => !/DWARF|unwind|eh_frame/.test(section));
    expect(sections('twin.o')).toEqual(expect.arrayContaining(sections('ours.o')));
    expect(sections('ours.o')).toHaveLength(6);
    for (const object of ['ours.o', 'twin.o']) {
      expect(objdump('--syms', object)).toMatch(/ w +F __TEXT,__text _main$/m);
      expect(objdump('--reloc', object)).toMatch(
        /__thread_vars\) 2 entries\n.*\n00000010 .*heap\$tlv\$init\n00000000 .*__tlv_bootstrap/,
      );
    }
  });

  test("LLVM's linker joins modules, and prefers C's main", async () => {
    clang(
      ['-c', '-x', 'assembler', '-', '-o', 'second.o'],
      await assemblyOf(read('linking/second.dil')),
    );
    const link = (...objects) => {
      const platform = ['-arch', 'arm64', '-platform_version', 'macos', '11', '11'];
      succeed('lld', ['-flavor', 'darwin', ...platform, ...objects, pathTo('macos/libSystem.tbd')]);
      return objdump('-d', '--dis-symname', '_main', 'a.out');
    };
    expect(link('ours.o', 'second.o')).toMatch(/bl\t_dil_main/);
    clang(['-c', '-x', 'c', '-', '-o', 'main.o'], 'void dil_say(int); int main() { dil_say(1); }');
    expect(link('ours.o', 'second.o', 'main.o')).toMatch(/bl\t_dil_say/);
  });

  test('variadic arguments lie where clang puts them', async () => {
    /** The offsets of the stack that are written before a call. A pair of stores takes two. */
    function stackedFor(callee, assembly) {
      const end = assembly.search(new RegExp(`bl\t${callee}$`, 'm'));
      const lead = assembly
        .slice(0, end)
        .split(/\tbl\t|(?:mov|add)\tx29/)
        .at(-1);
      return Array.from(lead.matchAll(/st([rp])\t.*\[sp(?:, #(\d+))?\]$/gm), ([, form, at = 0]) =>
        form === 'p' ? [Number(at), Number(at) + 8] : [Number(at)],
      )
        .flat()
        .sort((a, b) => a - b);
    }
    const theirs = clang(['-S', '-O1', '-fno-builtin', pathTo('macos/twin.c'), '-o', '-']);
    const ours = await assemblyOf(SAMPLE);
    for (const assembly of [ours, theirs]) {
      expect(stackedFor('_printf', assembly)).toEqual([0]);
      expect(stackedFor('_fprintf', assembly)).toEqual([0, 8, 16, 24]);
    }
  });

  test('a debugger finds lines, and every procedure has an unwinding table', async () => {
    const symbols = objdump('--syms', 'ours.o');
    const lookUp = (symbol) => {
      const [address] = symbols.match(new RegExp(`^\\w+(?= .* ${symbol}$)`, 'm'));
      return succeed('llvm-dwarfdump', [`--lookup=0x${address}`, 'ours.o']);
    };
    expect(lookUp('_dil_mix')).toMatch(/test\.dil', line 7,/);
    expect(lookUp('_dil.read')).toMatch(/line 0,/);
    expect(succeed('llvm-dwarfdump', ['--verify', 'ours.o'])).toContain('No errors');
    const entries = objdump('--unwind-info', 'ours.o').match(/Entry at/g);
    expect(entries).toHaveLength(symbols.match(/__text _/g).length);
  });
});

describeWith(['clang', ...AARCH64.needs], "Apple's packed arguments", () => {
  test("pass from clang's code to ours, and back", async () => {
    const ours = proceduresOf(await assemblyOf(read('macos/packed.dil'), { optimizes: false }));
    // The module's `back` gives way to the one in C.
    const rerouted = ours.replace('\tbl\t_dil_back', '\tbl\t_calls_back');
    const theirs = clang(['-S', '-O1', pathTo('macos/packed.c'), '-o', '-']);
    writeFileSync(join(cwd, 'ours.s'), asElf(rerouted));
    writeFileSync(join(cwd, 'theirs.s'), asElf(theirs));
    succeed(AARCH64.cc, ['ours.s', 'theirs.s', '-o', 'packed']);
    expect(AARCH64.run('./packed', { cwd })).toEqual({ ...SUCCESS, status: 42 });
  });
});
