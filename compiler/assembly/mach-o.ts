import { TEXT_END, TEXT_START } from '../support/symbols.js';
import { quoted, type ObjectFormat } from './format.js';
import type { Writer } from './writer.js';

/** The first release for AArch64. */
const OLDEST_MACOS = '11, 0';
const DWARF_VERSION = '4';

const symbol = (name: string): string => (name.startsWith('.L') ? name.slice(1) : `_${name}`);

/** Without `.subsections_via_symbols`, the linker keeps a module's code together and in order. */
export const MACH_O: ObjectFormat = {
  symbol,

  start(out, fileName) {
    out.op('.build_version', 'macos', OLDEST_MACOS);
    out.op('.file', `1 ${quoted(fileName)}`);
    out.op('.section', '__TEXT,__text,regular,pure_instructions');
    out.label(symbol(TEXT_START));
  },

  addSupport(out, write) {
    out.op('.loc', '1 0');
    write();
    out.label(symbol(TEXT_END));
  },

  finish: describeUnit,

  openProcedure(out, name, linkage) {
    if (linkage !== 'local') out.op('.globl', name);
    if (linkage === 'weak') out.op('.weak_definition', name);
  },

  closeProcedure() {},

  variable: (out, name, size) => out.op('.zerofill', '__DATA,__bss', name, `${size}, 3`),

  // The symbol names a descriptor, whose first word is a function that finds the thread's copy.
  threadVariable(out, name, size) {
    out.op('.tbss', `${name}$tlv$init`, String(size), '3');
    out.op('.section', '__DATA,__thread_vars,thread_local_variables');
    out.op('.p2align', '3');
    out.label(name);
    out.op('.quad', '__tlv_bootstrap', '0', `${name}$tlv$init`);
  },

  constantsSection: '__TEXT,__const',
  initializersSection: '__DATA,__mod_init_func,mod_init_funcs',
};

/** A debugger finds the line table through a DWARF unit, which LLVM's assembler does not add. */
function describeUnit(out: Writer, fileName: string): void {
  const attributes = [
    { name: 'name', codes: '0x03, 0x08', directive: '.asciz', value: quoted(fileName) },
    { name: 'comp_dir', codes: '0x1b, 0x08', directive: '.asciz', value: '"."' },
    { name: 'stmt_list', codes: '0x10, 0x17', directive: '.long', value: '0' },
    { name: 'low_pc', codes: '0x11, 0x01', directive: '.quad', value: symbol(TEXT_START) },
    { name: 'high_pc', codes: '0x12, 0x06', directive: '.long', value: 'Ltext_size' },
  ];
  out.op('.set', 'Ltext_size', `${symbol(TEXT_END)}-${symbol(TEXT_START)}`);
  out.op('.section', '__DWARF,__debug_abbrev,regular,debug');
  out.op('.byte', '1, 0x11, 0 /* DW_TAG_compile_unit, without children */');
  for (const { name, codes } of attributes) out.op('.byte', `${codes} /* DW_AT_${name} */`);
  out.op('.byte', '0, 0, 0');

  out.op('.section', '__DWARF,__debug_info,regular,debug');
  out.op('.set', 'Lunit_size', 'Lunit_end-Lunit_start');
  out.op('.long', 'Lunit_size');
  out.label('Lunit_start');
  out.op('.short', DWARF_VERSION);
  out.op('.long', '0 /* where the abbreviations start */');
  out.op('.byte', '8, 1 /* the size of an address, and the abbreviation */');
  for (const { directive, value } of attributes) out.op(directive, value);
  out.label('Lunit_end');
}
