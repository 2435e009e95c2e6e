// The plain interpreter's indentation, for text that is indented with spaces alone.

export class Indenter {
  levels = [0];
  brackets = 0;
  /** Where the line began, until it has a token. */
  lineStart = 0;

  constructor({ layout }, text) {
    this.layout = layout;
    this.text = text;
  }

  skips({ token, end }) {
    if (token !== this.layout.newline || (this.lineStart === undefined && this.brackets === 0))
      return false;
    this.lineStart = end;
    return true;
  }

  /** The token that has to come before this one, if any. -1 for a fault. */
  before({ token, start }) {
    const { newline, indent, dedent } = this.layout;
    const { levels, lineStart } = this;
    if (this.brackets > 0 || token === newline) return undefined;
    if (lineStart === undefined) return token === 0 ? newline : undefined;
    const width = token === 0 ? 0 : /^ */.exec(this.text.slice(lineStart, start))[0].length;
    this.width = width;
    if (width > levels.at(-1)) return indent;
    if (width === levels.at(-1)) return undefined;
    return width > levels.at(-2) ? -1 : dedent;
  }

  pass({ token, end }) {
    const { newline, indent, dedent, brackets } = this.layout;
    if (token === indent) this.levels.push(this.width);
    else if (token === dedent) this.levels.pop();
    else this.lineStart = token === newline ? end : undefined;
    if (brackets.some(([opener]) => opener === token)) this.brackets++;
    if (brackets.some(([, closer]) => closer === token) && this.brackets > 0) this.brackets--;
  }
}
