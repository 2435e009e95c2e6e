// The plain interpreter's tokens that depend on earlier text. RegExp reads their patterns.

function matchAt(source, text, start) {
  const pattern = new RegExp(source, 'muy');
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** The text of a token's named group, if it has one. */
export function rememberedBy({ matches }, text, start) {
  if (!matches[0]?.source?.includes('(?<')) return undefined;
  return Object.values(matchAt(matches[0].source, text, start)?.groups ?? {})[0];
}

/** The token of an open mode that repeats what the mode remembers. */
export function closerAt({ tokens }, text, start, { mode, remembered }) {
  const escaped = remembered?.replace(
    /[^]/gu,
    (each) => `\\u{${each.codePointAt(0).toString(16)}}`,
  );
  for (const [token, { matches, modes }] of tokens.entries()) {
    const source = matches[0]?.source;
    if (!source?.includes('\\k<') || !modes.includes(mode) || escaped === undefined) continue;
    const match = matchAt(source.replace(/\\k<\w+>/, escaped), text, start);
    if (match) return { token, start, end: start + match[0].length };
  }
  return undefined;
}

/** The next piece of a counted body, with the bytes `left` after it. Its token is -1 for a fault. */
export function bodyAt({ tokens }, text, start, open) {
  const token = tokens.findIndex(({ counted, modes }) => counted && modes.includes(open.mode));
  if (token < 0) return undefined;
  const { radix, pieceSize = Infinity } = tokens[token].counted;
  const left = open.left ?? parseInt(open.remembered, radix);
  const most = Math.min(left, pieceSize);
  let piece = '';
  for (const character of text.slice(start)) {
    if (Buffer.byteLength(piece + character) > most) break;
    piece += character;
  }
  const length = Buffer.byteLength(piece);
  const isWhole = Buffer.byteLength(text.slice(start)) >= most && (length === left || most < left);
  return { token: isWhole ? token : -1, start, end: start + piece.length, left: left - length };
}
