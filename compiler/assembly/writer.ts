const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const COMMA = 44;
/** More than the punctuation of any line. */
const MARGIN = 12;

/** Gathers assembly, all of it ASCII, as bytes: joining strings would cost far more. */
export class Writer {
  /** Spells a symbol as the object format wants it. */
  readonly symbol: (name: string) => string;
  /** How many instructions and directives have been written. */
  private count = 0;
  private readonly labelPrefix: string;
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private labels = 0;
  private sourceLine = 0;

  constructor(symbol: (name: string) => string) {
    this.symbol = symbol;
    this.labelPrefix = symbol('.L');
  }

  /** One instruction or directive. */
  op(name: string, first = '', second = '', third = '', fourth = ''): void {
    this.count++;
    this.reserve(name.length + first.length + second.length + third.length + fourth.length);
    const { bytes } = this;
    bytes[this.length] = TAB;
    let at = copy(name, bytes, this.length + 1);
    if (first !== '') {
      bytes[at] = TAB;
      at = copy(first, bytes, at + 1);
    }
    if (second !== '') at = copyAfterComma(second, bytes, at);
    if (third !== '') at = copyAfterComma(third, bytes, at);
    if (fourth !== '') at = copyAfterComma(fourth, bytes, at);
    bytes[at] = NEWLINE;
    this.length = at + 1;
  }

  text(text: string): void {
    this.reserve(text.length);
    this.length = copy(text, this.bytes, this.length);
  }

  newLabel(): string {
    return `${this.labelPrefix}${this.labels++}`;
  }

  label(name: string): void {
    this.text(name);
    this.text(':\n');
  }

  /** Tells the debugger which source line the next instructions come from. */
  locate(line: number): void {
    if (line === this.sourceLine) return;
    this.sourceLine = line;
    this.op('.loc', `1 ${line}`);
  }

  /** Makes the next `locate` speak even if its line is the same. */
  forgetLine(): void {
    this.sourceLine = 0;
  }

  /** Keeps what `write` adds only if that is at most `limit` instructions, and tells whether it was. */
  attempt(limit: number, write: () => void): boolean {
    const { length, count } = this;
    write();
    if (this.count - count <= limit) return true;
    this.length = length;
    return false;
  }

  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  private reserve(count: number): void {
    if (this.length + count + MARGIN <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.length + count + MARGIN));
    grown.set(this.bytes);
    this.bytes = grown;
  }
}

function copyAfterComma(text: string, bytes: Uint8Array, start: number): number {
  bytes[start] = COMMA;
  bytes[start + 1] = SPACE;
  return copy(text, bytes, start + 2);
}

function copy(text: string, bytes: Uint8Array, start: number): number {
  const { length } = text;
  for (let i = 0; i < length; i++) bytes[start + i] = text.charCodeAt(i);
  return start + length;
}
