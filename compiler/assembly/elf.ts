import { TEXT_END, TEXT_START } from '../support/symbols.js';
import { quoted, type ObjectFormat } from './format.js';

/** Procedures go in subsection 1, so that the support, written last, lies outside their lines. */
export const ELF: ObjectFormat = {
  symbol: (name) => name,

  start(out, fileName) {
    out.op('.file', `1 ${quoted(fileName)}`);
    out.op('.text', '1');
  },

  addSupport(out, write) {
    out.label(TEXT_END);
    out.op('.text', '0');
    out.label(TEXT_START);
    write();
  },

  finish: (out) => out.op('.section', '.note.GNU-stack,"",@progbits'),

  openProcedure(out, symbol, linkage) {
    if (linkage !== 'local') out.op(linkage === 'weak' ? '.weak' : '.globl', symbol);
    out.op('.type', symbol, '@function');
  },

  closeProcedure: (out, symbol) => out.op('.size', symbol, `.-${symbol}`),

  variable(out, symbol, size) {
    out.op('.local', symbol);
    out.op('.comm', symbol, String(size), '8');
  },

  threadVariable(out, symbol, size) {
    out.op('.section', '.tbss,"awT",@nobits');
    out.op('.p2align', '3');
    out.label(symbol);
    out.op('.zero', String(size));
  },

  constantsSection: '.rodata',
  initializersSection: '.init_array,"aw"',
};
