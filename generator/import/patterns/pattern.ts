// Patterns as trees that keep their author's spelling, so that they can be changed and written again.

export type Pattern =
  | { readonly kind: 'character'; readonly character: string; readonly ignoreCase: boolean }
  /** The text of a class or an anchor is PBNF's. */
  | { readonly kind: 'class'; readonly text: string; readonly ignoreCase: boolean }
  | { readonly kind: 'anchor'; readonly text: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | Repeat
  | { readonly kind: 'ahead'; readonly body: Pattern; readonly wanted: boolean }
  | { readonly kind: 'fragment'; readonly name: string; readonly body: Pattern };

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Pattern;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export const EMPTY: Pattern = { kind: 'sequence', parts: [] };
/** Matches no text at all. The constructors keep it out of other patterns. */
export const NOTHING: Pattern = { kind: 'choice', parts: [] };
export const INPUT_END: Pattern = { kind: 'anchor', text: '(?-m:$)' };
export const BOUNDARY: Pattern = { kind: 'anchor', text: '\\b' };
export const ANY = characterClass('[^]');
export const WORD_CHARACTER = characterClass('\\w');

export function characterClass(text: string, ignoreCase = false): Pattern {
  return { kind: 'class', text, ignoreCase };
}

export function literal(text: string, ignoreCase = false): Pattern {
  return sequence(Array.from(text, (character) => ({ kind: 'character', character, ignoreCase })));
}

export function sequence(all: readonly Pattern[]): Pattern {
  const parts = all.flatMap(termsOf);
  if (parts.includes(NOTHING)) return NOTHING;
  return parts.length > 1 ? { kind: 'sequence', parts } : (parts[0] ?? EMPTY);
}

export function choice(all: readonly Pattern[]): Pattern {
  const parts = all.flatMap(optionsOf);
  return parts.length > 1 ? { kind: 'choice', parts } : (parts[0] ?? NOTHING);
}

export function repeat(body: Pattern, min: number, max: number, lazy = false): Pattern {
  if (max === 0 || body === EMPTY || (body === NOTHING && min === 0)) return EMPTY;
  if (body === NOTHING || (min === 1 && max === 1)) return body;
  return { kind: 'repeat', body, min, max, lazy: lazy && min < max };
}

export function ahead(body: Pattern, wanted = true): Pattern {
  if (body === NOTHING || body === EMPTY) return wanted === (body === EMPTY) ? EMPTY : NOTHING;
  if (body.kind === 'ahead') return ahead(body.body, wanted === body.wanted);
  return { kind: 'ahead', body, wanted };
}

export function termsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'sequence' ? pattern.parts : [pattern];
}

export function optionsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'choice' ? pattern.parts : [pattern];
}

export function childrenOf(pattern: Pattern): readonly Pattern[] {
  if ('parts' in pattern) return pattern.parts;
  return 'body' in pattern ? [pattern.body] : [];
}

/** Fragments are shared, so a small tree may stand for a huge one. Each node comes once. */
export function nodesOf(pattern: Pattern): Pattern[] {
  const nodes = new Set([pattern]);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  return [...nodes];
}

export function isAssertion({ kind }: Pattern): boolean {
  return kind === 'anchor' || kind === 'ahead';
}

/** Its text, if it matches just one. */
export function literalOf(pattern: Pattern): { text: string; ignoreCase: boolean } | undefined {
  const terms = termsOf(pattern);
  const characters = terms.filter((term) => term.kind === 'character');
  const letters = characters.filter(({ character }) => hasCase(character));
  const ignoreCase = letters.some((letter) => letter.ignoreCase);
  if (characters.length === 0 || characters.length < terms.length) return undefined;
  if (letters.some((letter) => letter.ignoreCase !== ignoreCase)) return undefined;
  return { text: characters.map(({ character }) => character).join(''), ignoreCase };
}

export function hasCase(character: string): boolean {
  return character.toLowerCase() !== character.toUpperCase();
}
