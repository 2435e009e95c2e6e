import { GRAMMARS, HOSTILE_TEXTS, report, svgTexts } from './support.js';

const TAGS = `html head meta title style body nav main h1 h2 h3 p a small table tr th td article pre
  code details summary svg path rect text`.split(/\s+/);

const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const diagramOf = (html, rule) => html.split(`id="def-${rule}"`)[1].split('</svg>')[0];

describe.each(Object.keys(GRAMMARS))('%s', (name) => {
  const diagnostics = [{ severity: 'error', message: '<img src=x>', span: { start: 0, end: 5 } }];
  const html = report(GRAMMARS[name], 'html', { name: '</title><script>', diagnostics });

  test('has only our own tags, properly nested', () => {
    const open = [];
    for (const [, close, tag, empty] of html.matchAll(/<(\/?)(\w+)[^>]*?(\/?)>/g)) {
      expect(TAGS).toContain(tag);
      if (close) expect(open.pop()).toBe(tag);
      else if (!empty && tag !== 'meta') open.push(tag);
    }
    expect(open).toEqual([]);
    expect(html).toContain('&lt;img src=x&gt;');
  });

  test('links only to places on the page', () => {
    const places = captures(html, / id="([^"]*)"/g).map((id) => `#${id}`);
    const links = captures(html, / (?:href|src)="([^"]*)"/g);
    expect(new Set(places).size).toBe(places.length);
    expect(links.length).toBeGreaterThan(3);
    expect(links.filter((link) => !places.includes(link))).toEqual([]);
  });

  test('keeps boxes apart and inside their diagrams', () => {
    for (const svg of html.match(/<svg[^]*?<\/svg>/g)) {
      const [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number);
      const boxes = captures(svg, /<rect class="(?:token|rule|mark)"([^>]*)/g).map((attributes) => {
        const [x, y, w, h] = attributes.match(/-?[\d.]+/g).map(Number);
        return { left: x, top: y, right: x + w, bottom: y + h };
      });
      const overlap = (a, b) =>
        a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const isOutside = (a) => a.left < 0 || a.top < 0 || a.right > width || a.bottom > height;
      expect(boxes.filter((a) => isOutside(a) || boxes.some((b) => overlap(a, b)))).toEqual([]);
      expect(width).toBeLessThan(1100);
    }
  });
});

test('draws rules as they were written', () => {
  const html = report(GRAMMARS.tour, 'html');
  expect(captures(html, /<article id="def-(\w+)"/g)).toEqual([
    'block',
    'statement',
    'expr',
    'list',
  ]);
  expect(svgTexts(diagramOf(html, 'statement')).join(' ')).toBe(
    "'do' test expr #seen then statement 'or' otherwise statement = do '[' list<expr, ','> ']'",
  );
  expect(svgTexts(diagramOf(html, 'list'))).toEqual(['Item', 'Comma', 'Item']);
});

test('links to the state with a conflict', () => {
  const html = report(GRAMMARS.tour, 'html');
  const marked = captures(html, /<article id="(state-\d+)" class="conflict"/g);
  expect(marked).toHaveLength(1);
  expect(html).toContain(`States with conflicts: <a href="#${marked[0]}">`);
});

test('grammar text stays text', () => {
  const texts = svgTexts(report(GRAMMARS.hostile, 'html'));
  expect(texts).toEqual(expect.arrayContaining(HOSTILE_TEXTS));
});
