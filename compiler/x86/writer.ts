const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const COMMA = 44;
/** More than the punctuation of any line. */
const MARGIN = 8;

/** Gathers assembly, all of it ASCII, as bytes: joining strings would cost far more. */
export class Writer {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private labels = 0;
  private sourceLine = 0;

  /** One instruction or directive. */
  op(name: string, first = '', second = ''): void {
    this.reserve(name.length + first.length + second.length);
    const { bytes } = this;
    bytes[this.length] = TAB;
    let at = copy(name, bytes, this.length + 1);
    if (first !== '') {
      bytes[at] = TAB;
      at = copy(first, bytes, at + 1);
    }
    if (second !== '') {
      bytes[at] = COMMA;
      bytes[at + 1] = SPACE;
      at = copy(second, bytes, at + 2);
    }
    bytes[at] = NEWLINE;
    this.length = at + 1;
  }

  text(text: string): void {
    this.reserve(text.length);
    this.length = copy(text, this.bytes, this.length);
  }

  newLabel(): string {
    return `.L${this.labels++}`;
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

function copy(text: string, bytes: Uint8Array, start: number): number {
  const { length } = text;
  for (let i = 0; i < length; i++) bytes[start + i] = text.charCodeAt(i);
  return start + length;
}
