import { INT_MAX } from '../ir/ir.js';

const SHORT_DECIMAL = /^(?:0|[1-9]\d{0,8})$/;
const FLOAT = /\.|^\d+[eE][+-]?\d/;

const BASES = {
  decimal: { name: 'a decimal', radix: 10, stranger: /\D/ },
  octal: { name: 'an octal', radix: 8, stranger: /[^0-7]/ },
  hexadecimal: { name: 'a hexadecimal', radix: 16, stranger: /[^\da-f]/i },
};

/** The value of a number token, or what is wrong with it. After a minus it may be one larger. */
export function readNumber(text: string, followsMinus: boolean): number | string {
  if (SHORT_DECIMAL.test(text)) return Number(text);
  if (FLOAT.test(text)) return 'DIL has no floating-point numbers';

  const isHexadecimal = /^0x/i.test(text);
  const base = isHexadecimal ? BASES.hexadecimal : /^0\d/.test(text) ? BASES.octal : BASES.decimal;
  const digits = isHexadecimal ? text.slice(2) : text;
  if (digits === '') return `'${text}' needs hexadecimal digits after it`;
  const stranger = base.stranger.exec(digits)?.[0];
  if (stranger !== undefined) {
    const hint = base === BASES.octal ? ' (a leading 0 makes a number octal)' : '';
    return `'${stranger}' is not ${base.name} digit${hint}`;
  }

  const value = parseInt(digits, base.radix);
  if (value <= INT_MAX + (followsMinus ? 1 : 0)) return value | 0;
  return followsMinus
    ? `this number is too small: the least int is ${-INT_MAX - 1}`
    : `this number is too large: the greatest int is ${INT_MAX}`;
}
