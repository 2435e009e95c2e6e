import fc from 'fast-check';
import { renderMessage, SourceText, styleFor } from '../../dist/terminal/index.js';

const PLAIN = { colour: false, width: 60 };

/** Renders an error at the part of `text` that stands between « and ». */
function render(text, { name = 'a.txt', style = PLAIN, ...extra } = {}) {
  const span = { start: text.indexOf('«'), end: text.indexOf('»') - 1 };
  const source = new SourceText(text.replace(/[«»]/g, ''));
  const message = { severity: 'error', message: 'oops', span, ...extra };
  return renderMessage(message, { name, source }, style);
}

const markedLine = (text) =>
  render(text)
    .split('\n')
    .slice(1, 3)
    .map((line) => line.slice('   1 | '.length));

test('shows the place, the line, the span and the notes', () => {
  const notes = [{ message: 'here', span: { start: 0, end: 3 } }, { message: 'try\nthis' }];
  expect(render('one\r\ntwo «three» four\n', { notes }).split('\n')).toEqual([
    'a.txt:2:5: error: oops',
    '   2 | two three four',
    '     |     ^~~~~',
    'a.txt:1:1: note: here',
    '   1 | one',
    '     | ^~~',
    '  note: try',
    '    this',
    '',
  ]);
});

test.each([
  ['tabs', '\ta\t«b»', '    a   b', '        ^'],
  ['wide characters', '名前 «値»', '名前 値', '     ^~'],
  ['emoji', '😀👩‍💻 «x»', '😀👩‍💻 x', '     ^'],
  ['combining accents', 'e\u0301 «x»', 'e\u0301 x', '  ^'],
  ['controls', '\x1b\x9b«\u202e»', '\\u001b\\u009b\\u202e', '            ^~~~~~'],
  ['a byte-order mark', '\ufeffa «b»', 'a b', '  ^'],
  ['the last character', 'ab«»', 'ab', '  ^'],
  ['the first line of a longer span', 'a «bc\nd»', 'a bc', '  ^~'],
])('the marker is right after %s', (_, text, line, marker) => {
  expect(markedLine(text)).toEqual([line, marker]);
});

test('cuts a long line around the span', () => {
  const [line, marker] = markedLine(`${'a'.repeat(5000)}«XY»${'b'.repeat(5000)}`);
  expect(line).toMatch(/^\.\.\.a+XYb+\.\.\.$/);
  expect(line).toHaveLength(53);
  expect(marker).toBe(`${' '.repeat(line.indexOf('X'))}^~`);
});

test('escapes controls in names and messages', () => {
  const rendered = render('«a»', { name: '\x1b]0;x\x07', message: 'b\nc' });
  expect(rendered.split('\n')[0]).toBe('\\u001b]0;x\\u0007:1:1: error: b\\nc');
});

test('colours only a terminal that wants it', () => {
  const isColoured = (stream, environment) =>
    render('«a»', { style: styleFor(stream, environment) }).includes('\x1b[');
  expect(isColoured({ isTTY: true }, {})).toBe(true);
  expect(isColoured({ isTTY: true }, { NO_COLOR: '1' })).toBe(false);
  expect(isColoured({ isTTY: true }, { TERM: 'dumb' })).toBe(false);
  expect(isColoured({}, {})).toBe(false);
});

test('positions agree with splitting the text, for strings, bytes and a moving window', () => {
  const pieces = fc.array(
    fc.constantFrom('a', 'é', '名', '😀', '\n', '\r', '\r\n', 'x'.repeat(333)),
    {
      size: 'large',
    },
  );
  const property = fc.property(pieces, (parts) => {
    const text = `\ufeff${parts.join('')}`;
    const lines = text.slice(1).split(/\r\n|\r|\n/);
    const expected = { line: lines.length, column: lines.at(-1).length + 1 };
    expect(new SourceText(`${text}!`).locate(text.length)).toEqual(expected);

    const window = new SourceText();
    for (const part of ['\ufeff', ...parts]) {
      window.append(Buffer.from(part));
      window.keepLast(100);
    }
    expect(window.locate(Buffer.byteLength(text))).toEqual(expected);
    if (text.length > 3000) expect(window.locate(0)).toBeUndefined();
  });
  fc.assert(property, { seed: 1 });
});
