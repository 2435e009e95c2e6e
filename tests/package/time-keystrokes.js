// Times the playground, from a key going down until its result has been painted. It is no test:
// after `npm run build` and `npm ci --prefix tests/package`, run it with node on a quiet machine.

import { cpus } from 'node:os';
import { launchChromium, openPlayground } from './playground-driver.js';

const PAGE = new URL('../../dist/editor/playground.html', import.meta.url).href;
const KEYSTROKES = 20;

const TIMER = `window.timed = new Promise((resolve) => {
  addEventListener('keydown', ({ timeStamp }) => {
    new MutationObserver((_, observer) => {
      if (document.body.ariaBusy === 'true') return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
    }).observe(document.body, { attributeFilter: ['aria-busy'] });
  }, { once: true, capture: true });
}), 0`;

async function time(title, { page, texts }) {
  const times = [];
  for (let i = 0; i < KEYSTROKES; i++) {
    await page.evaluate(TIMER);
    await page.keyboard.press(String((i % 9) + 1));
    times.push(Math.round(await page.evaluate('timed')));
    // A text with errors would be spared most of the work.
    if ((await texts('.problems li')).length > 0) throw new Error(`${title}: the text has errors`);
  }
  times.sort((a, b) => a - b);
  console.log(`${title}: median ${times[KEYSTROKES / 2]} ms, slowest ${times.at(-1)} ms`);
}

const browser = await launchChromium();
console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);

for (const view of ['Tree', 'Tokens', 'Trace', 'Diagrams', 'Types']) {
  const context = await browser.newContext();
  const playground = await openPlayground(context, PAGE);
  await playground.choose('dil.pbnf');
  await playground.show(view);
  // Each key makes the keyword longer, so the scanner and the parser are new every time.
  await playground.type('grammar', "type |= 'long' = longType;");
  for (let left = "' = longType;".length; left > 0; left--)
    await playground.page.keyboard.press('ArrowLeft');
  await time(`A key in DIL's grammar, showing ${view}`, playground);
  await context.close();
}

const playground = await openPlayground(await browser.newContext(), PAGE);
await playground.choose('json.pbnf');
await playground.paste('input', `[${'1,\n'.repeat(99_998)}1]`);
await playground.settle();
await playground.page.keyboard.press('ArrowLeft');
await time('A key in an input of 100,000 nodes', playground);
await browser.close();
