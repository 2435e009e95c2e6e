import type { RecognizeOptions } from '../../runtime/index.js';
import { ERROR_TOKEN, type Grammar, type TokenId } from '../model/grammar.js';

export type Hooks = Pick<RecognizeOptions, 'hooks' | 'reclassify'>;

/** `reclassify` knows the parser's tokens by their names, or else by their literal texts. */
export function tokensBySpelling({ tokens }: Grammar): Map<string, TokenId> {
  const own = [...tokens.entries()].filter(([id, { skip }]) => id > ERROR_TOKEN && !skip);
  const spellings = new Map(own.map(([id, { name }]) => [name, id]));
  for (const [id, { matches }] of own) {
    const [match] = matches;
    if (matches.length > 1 || match?.kind !== 'literal' || match.ignoreCase) continue;
    if (!spellings.has(match.text)) spellings.set(match.text, id);
  }
  return spellings;
}
