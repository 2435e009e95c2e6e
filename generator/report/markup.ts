// HTML and SVG that is safe by construction: a plain string is escaped wherever it is put in.

type Part = Markup | string | number | readonly Part[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A template tag. Attribute values must stand in double quotes. */
export function markup(fixed: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(fixed.reduce((text, next, i) => text + textOf(parts[i - 1]!) + next));
}

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map(textOf).join('');
  return String(part).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}
