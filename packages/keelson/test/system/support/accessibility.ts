import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { projectPath } from 'keelson';

const AXE = readFileSync(projectPath('node_modules/axe-core/axe.min.js'), 'utf8');

/** What axe-core finds on the page, and whether the page scrolls sideways. It needs scripts. */
export async function flawsOf(page: Page): Promise<string[]> {
  await page.evaluate(AXE);
  return page.evaluate(`axe.run().then(({ violations }) => [
    ...violations.map(({ id, nodes }) => location.pathname + ' ' + id + ': ' + nodes[0].html),
    ...(document.documentElement.scrollWidth > innerWidth ? [location.pathname + ' scrolls sideways'] : []),
  ])`);
}
