// Works the playground in Chromium, as a user does.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/** `address` is a URL or a path. */
export async function openPlayground(context, address) {
  const page = await context.newPage();
  const settle = () => page.locator('body[aria-busy=false]').waitFor({ state: 'attached' });
  const editor = (pane) => page.locator(`#${pane} .cm-content`);
  await page.goto(/^(file|http):/.test(address) ? address : pathToFileURL(address).href);
  await settle();
  const playground = {
    page,
    settle,
    editor,
    text: (selector) => page.locator(selector).innerText(),
    texts: (selector) => page.locator(selector).allTextContents(),
    /** The rows in sight, without their offsets. */
    rows: async (view) =>
      (await page.locator(`#${view} .row`).allTextContents()).map((row) =>
        row.replace(/ \d+–\d+$/, ''),
      ),

    /** Pastes over all of a pane's text, and doesn't wait. */
    async paste(pane, text) {
      await editor(pane).press('ControlOrMeta+a');
      await editor(pane).evaluate((target, text) => {
        const clipboardData = new globalThis.DataTransfer();
        clipboardData.setData('text/plain', text);
        target.dispatchEvent(
          new globalThis.ClipboardEvent('paste', { clipboardData, cancelable: true }),
        );
      }, text);
    },
    async fill(grammar, input) {
      await playground.paste('grammar', grammar);
      await playground.paste('input', input);
      await settle();
    },
    async type(pane, text) {
      await editor(pane).press('ControlOrMeta+End');
      await page.keyboard.type(text);
      await settle();
    },
    async show(tab) {
      await page.getByRole('tab', { name: tab }).click();
      await settle();
    },
    async choose(example) {
      await page.getByLabel('Examples').selectOption(example);
      await settle();
    },
  };
  return playground;
}
