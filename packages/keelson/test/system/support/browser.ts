import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';

let browser: Browser;

beforeAll(async () => {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find((file) => existsSync(file));
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath,
    args: ['--disable-quic'],
  });
});
afterAll(() => browser.close());

/** `problems` gets console errors and requests to other hosts. Pictures are taken if SCREENSHOTS names a folder. */
export async function openPage(url: string, context: BrowserContextOptions = {}) {
  const viewport = { width: 1100, height: 700 };
  const page = await (await browser.newContext({ baseURL: url, viewport, ...context })).newPage();
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'request',
    (request) =>
      request.url().startsWith(url) ||
      request.url().startsWith('data:') ||
      problems.push(request.url()),
  );
  page.on('console', (message) => {
    // Chromium reports the status of an error page itself as an error.
    const isOwnStatus =
      message.text().startsWith('Failed to load resource') &&
      !/\.(?:css|js|svg|ico|json)$/.test(message.location().url);
    if (['error', 'warning'].includes(message.type()) && !isOwnStatus)
      problems.push(message.text());
  });
  const picture = (name: string) =>
    process.env.SCREENSHOTS &&
    page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  return { page, problems, picture, press: (name: string) => press(page, name) };
}

export async function press(page: Page, name: string, role: 'button' | 'link' = 'button') {
  await page.getByRole(role, { name, exact: true }).click();
  await page.waitForLoadState();
}

/** Clicks a button twice before the first answer arrives, so that the server gets its form twice. */
export async function doubleClick(page: Page, name: string) {
  const button = page.getByRole('button', { name, exact: true });
  await button.scrollIntoViewIfNeeded();
  const { x, y } = (await button.boundingBox())!;
  const session = await page.context().newCDPSession(page);
  // The first answer is held back, as on a slow line. The second click makes the browser drop it.
  await session.send('Fetch.enable', {
    patterns: [{ resourceType: 'Document', requestStage: 'Response' }],
  });
  const answered = () =>
    new Promise<string>((resolve) =>
      session.once('Fetch.requestPaused', ({ requestId }) => resolve(requestId)),
    );
  const click = async () => {
    const answer = answered();
    for (const type of ['mousePressed', 'mouseReleased'] as const)
      void session.send('Input.dispatchMouseEvent', {
        type,
        x: x + 5,
        y: y + 5,
        button: 'left',
        clickCount: 1,
      });
    await answer;
  };
  await click();
  await click();
  const loaded = page.waitForEvent('load');
  await session.send('Fetch.disable');
  await loaded;
}
