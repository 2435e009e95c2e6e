// Writes patterns and literals in PBNF.

import { hasCase, nodesOf, type Pattern, type Repeat } from './pattern.js';

const CONTROLS: Record<string, string> = {
  '\t': '\\t',
  '\n': '\\n',
  '\v': '\\v',
  '\f': '\\f',
  '\r': '\\r',
};

/** `special` lists those that need a backslash. */
export function spellCharacter(character: string, special: string): string {
  if (special.includes(character)) return `\\${character}`;
  if (character >= ' ' && character <= '~') return character;
  const code = character.codePointAt(0)!;
  const hex = code.toString(16).toUpperCase();
  if (code < 0x80) return CONTROLS[character] ?? `\\x${hex.padStart(2, '0')}`;
  return code > 0xffff || (code >= 0xd800 && code < 0xe000)
    ? `\\u{${hex}}`
    : `\\u${hex.padStart(4, '0')}`;
}

export function spellLiteral(text: string, ignoreCase = false): string {
  const body = Array.from(text, (character) =>
    /[\p{L}\p{S}\p{P}]/u.test(character) && character > '~'
      ? character
      : spellCharacter(character, "'\\"),
  );
  return `'${body.join('')}'${ignoreCase ? 'i' : ''}`;
}

export function spellPattern(pattern: Pattern, nameOf = (name: string): string => name): string {
  const cased = ownLeaves(pattern).filter(mindsCase);
  const ignoresCase = cased.length > 0 && cased.every((leaf) => leaf.ignoreCase);

  const spell = (node: Pattern): string => {
    switch (node.kind) {
      case 'character':
      case 'class': {
        const text =
          node.kind === 'class' ? node.text : spellCharacter(node.character, '\\/^$.*+?()[]{}|');
        return node.ignoreCase && !ignoresCase && mindsCase(node) ? `(?i:${text})` : text;
      }
      case 'anchor':
        return node.text;
      case 'fragment':
        return `{${nameOf(node.name)}}`;
      case 'ahead':
        return `(?${node.wanted ? '=' : '!'}${spell(node.body)})`;
      case 'choice':
        return node.parts.length === 0 ? '[]' : node.parts.map(spell).join('|');
      case 'sequence':
        return node.parts
          .map((part) => (part.kind === 'choice' ? `(${spell(part)})` : spell(part)))
          .join('');
      case 'repeat': {
        const isAtom = ['character', 'class', 'fragment'].includes(node.body.kind);
        return (isAtom ? spell(node.body) : `(${spell(node.body)})`) + spellCount(node);
      }
    }
  };
  return `/${spell(pattern) || '(?:)'}/${ignoresCase ? 'i' : ''}`;
}

type Leaf = Extract<Pattern, { ignoreCase: boolean }>;

/** Not those of its fragments, which have flags of their own. */
function ownLeaves(pattern: Pattern): Leaf[] {
  if ('parts' in pattern) return pattern.parts.flatMap(ownLeaves);
  if (pattern.kind === 'repeat' || pattern.kind === 'ahead') return ownLeaves(pattern.body);
  return 'ignoreCase' in pattern ? [pattern] : [];
}

function mindsCase(leaf: Leaf): boolean {
  if (leaf.kind === 'character') return hasCase(leaf.character);
  const members = leaf.text.replace(/\\[dswDSWtnvfr]|0-9|^\[|\]$/g, '');
  return /[A-Za-z]|.-./.test(members);
}

function spellCount({ min, max, lazy }: Repeat): string {
  const range = `{${min}${min === max ? '' : `,${max === Infinity ? '' : max}`}}`;
  return ({ '{0,1}': '?', '{0,}': '*', '{1,}': '+' }[range] ?? range) + (lazy ? '?' : '');
}

/** The fragments that it uses, directly or not. */
export function fragmentsIn(pattern: Pattern): (Pattern & { kind: 'fragment' })[] {
  return nodesOf(pattern).filter((node) => node.kind === 'fragment');
}
