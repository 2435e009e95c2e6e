// Safe ways to put a grammar's words into code, and code that is both TypeScript and JavaScript.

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

// These never occur otherwise, since the functions above escape private-use characters.
const TYPE_START = '\ue000';
const TYPE_END = '\ue001';

/** Syntax that only TypeScript has. */
export function typed(syntax: string): string {
  return TYPE_START + syntax + TYPE_END;
}

/** After an index that is known to be in range. */
export const SURE = typed('!');

export function asTypeScript(code: string): string {
  return code.replace(/[\ue000\ue001]/g, '');
}

export function asJavaScript(code: string): string {
  return code.replace(/\ue000[^\ue001]*\ue001/g, '');
}

/** Tells which names some code uses, so that nothing unused is declared for it. */
export function namesIn(code: string): Set<string> {
  const bare = code.replace(/"(?:[^"\\]|\\.)*"|\/\/.*/g, '');
  return new Set(bare.match(/(?<![.\w])[A-Za-z_]\w*/g));
}

/** `const { a, b } = from;` for those of the names that the code uses. */
export function destructure(names: readonly string[], from: string, code: string): string {
  const used = namesIn(code);
  const needed = names.filter((name) => used.has(name));
  return needed.length === 0 ? '' : `const { ${needed.join(', ')} } = ${from};\n`;
}

/** `label: { code }`, or just the code if nothing in it jumps to the label. */
export function block(label: string, code: string): string {
  return namesIn(code).has(label) ? `${label}: {\n${code}}\n` : code;
}

/** A loop, labelled only if something in it jumps to the label. */
export function loop(label: string, code: string, head = ';;'): string {
  return `${namesIn(code).has(label) ? `${label}: ` : ''}for (${head}) {\n${code}}\n`;
}
