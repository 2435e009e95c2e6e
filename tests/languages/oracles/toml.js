// Brings the values of toml-values.js and of Python's tomllib to one form.

import { parse } from '../../../dist/generated/toml.js';
import { TomlValues } from '../../../grammars/toml-values.js';
import { askPython, attempt } from './ask-python.js';

/** To the millisecond, which is as much as a Date holds. */
function spellLocal(text) {
  const [whole, fraction = ''] = text.replace(/[t ]/, 'T').split('.');
  return text.includes(':') ? `${whole}.${fraction.padEnd(3, '0').slice(0, 3)}` : text;
}

class ComparableValues extends TomlValues {
  localDateTime(node) {
    return spellLocal(super.localDateTime(node));
  }

  localTime(node) {
    return spellLocal(super.localTime(node));
  }
}

export const readToml = (text) => attempt(() => parse(text, { actions: new ComparableValues() }));

const SCALARS = {
  str: String,
  bool: (text) => text === 'True',
  int: (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)),
  float: (text) => Number(text.replace('inf', 'Infinity')),
  instant: (text) => new Date(text),
  local: spellLocal,
};

/** A copy with `change` applied to all but arrays and tables. */
export function mapScalars(value, change) {
  if (Array.isArray(value)) return Array.from(value, (item) => mapScalars(item, change));
  if (typeof value !== 'object' || value instanceof Date) return change(value);
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapScalars(member, change)]),
  );
}

function untag(tagged) {
  const [tag] = tagged.split(' ', 1);
  return SCALARS[tag](tagged.slice(tag.length + 1));
}

export function askTomllib(texts) {
  return askPython('toml', texts).map(({ value, error }) =>
    value === undefined ? { error } : { value: mapScalars(value, untag) },
  );
}
