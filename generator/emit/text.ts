// Safe ways to put a grammar's words into code, and ways to join pieces of code.

const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}]/gu;

function escapeUnprintable(text: string): string {
  const escapeUnit = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(UNPRINTABLE, (character) => character.split('').map(escapeUnit).join(''));
}

export function stringLiteral(text: string): string {
  return escapeUnprintable(JSON.stringify(text));
}

/** A key for an object literal. A plain `__proto__` there would set the prototype. */
export function propertyKey(name: string): string {
  return name === '__proto__' ? '["__proto__"]' : stringLiteral(name);
}

const MAX_COMMENT_LENGTH = 120;

/** A line comment with its line end. */
export function comment(text: string): string {
  const characters = [...escapeUnprintable(text.replace(/\s*[\r\n]\s*/g, ' '))];
  const shown =
    characters.length > MAX_COMMENT_LENGTH
      ? [...characters.slice(0, MAX_COMMENT_LENGTH), '...']
      : characters;
  return `// ${shown.join('')}\n`;
}

/** Comments for the first few of some lines, and the count of the others. */
export function commentList(lines: readonly string[], most: number): string {
  const shown =
    lines.length > most + 1 ? [...lines.slice(0, most), `and ${lines.length - most} more`] : lines;
  return shown.map(comment).join('');
}

const STRINGS_AND_COMMENTS = /"(?:[^"\\]|\\.)*"|`[^`]*`|\/\/.*|\/\*[^]*?\*\//;
/** The only syntax of TypeScript's own that the parts of a module which run may use. */
const TYPES = /(?<=[\])])!(?!=)|: (?:number|boolean|unknown|void|ParserState|Machine|Draft)\b/;

const TYPES_OR_TEXT = new RegExp(`(${STRINGS_AND_COMMENTS.source})|${TYPES.source}`, 'g');
const NAMES_OR_TEXT = new RegExp(`${STRINGS_AND_COMMENTS.source}|(?<![.\\w])([A-Za-z_]\\w*)`, 'g');

export function stripTypes(code: string): string {
  return code.replace(TYPES_OR_TEXT, '$1');
}

/** Tells which names some code uses, so that nothing unused is declared for it. */
export function namesIn(code: string): Set<string> {
  const names = new Set<string>();
  for (const [, name] of code.matchAll(NAMES_OR_TEXT)) if (name !== undefined) names.add(name);
  return names;
}

/** The lines that are not false. */
export function lines(...parts: (string | false | undefined)[]): string {
  return parts.map((part) => (part ? part.replace(/\n?$/, '\n') : '')).join('');
}

/** `const { a, b } = from;` for those of the names that the code uses. */
export function destructure(names: readonly string[], from: string, code: string): string {
  const used = namesIn(code);
  const needed = names.filter((name) => used.has(name));
  return needed.length === 0 ? '' : `const { ${needed.join(', ')} } = ${from};\n`;
}

export function jumpsTo(label: string, code: string): boolean {
  const jumps = new RegExp(`${STRINGS_AND_COMMENTS.source}|((?:break|continue) ${label};)`, 'g');
  if (!code.includes(` ${label};`)) return false;
  for (const [, jump] of code.matchAll(jumps)) if (jump !== undefined) return true;
  return false;
}

/** `label: { code }`, or just the code if nothing in it jumps to the label. */
export function block(label: string, code: string): string {
  return jumpsTo(label, code) ? `${label}: {\n${code}}\n` : code;
}

/** A loop, labelled only if something in it jumps to the label. */
export function loop(label: string, code: string, head = ';;'): string {
  return `${jumpsTo(label, code) ? `${label}: ` : ''}for (${head}) {\n${code}}\n`;
}
