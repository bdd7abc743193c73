import { readFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { launch, succeed, until } from '../../kernel/support/processes.js';
import { openPage, press as pressOn } from '../support/browser.js';
import { followSteps } from '../support/follow-steps.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

type Project = Awaited<ReturnType<typeof newProject>>;

/** Follows the guide, and gives the address of the dev server. */
async function follow(project: Project) {
  const guide = readFileSync(projectPath('docs/guide.md'), 'utf8');
  let dev: ReturnType<typeof launch> | undefined;
  await followSteps(project, guide, async (command) => {
    if (command !== 'npm run dev') await succeed(project.root, ['sh', '-c', command]);
    else dev = launch(project.root, ['node', 'node_modules/.bin/keelson', 'dev'], { PORT: '0' });
  });
  return until(async () => {
    const url = [...dev!.output.stdout.matchAll(/Listening on (\S+)/g)].at(-1)?.[1];
    const document = await fetch(`${url}/openapi.json`).then(
      (response) => response.text(),
      () => '',
    );
    return document.includes('Sell a stock item') && document.includes('filter[quantity]')
      ? url
      : undefined;
  });
}

test('the guide works word for word, and Chromium adds, edits and deletes through its pages', async () => {
  const { page, problems, picture, press } = await openPage(await follow(await newProject()));
  const click = (name: string) => pressOn(page, name, 'link');
  const cells = () => page.locator('tbody tr td:not(:last-child)').allTextContents();

  await page.goto('/stock-items');
  await click('Create an account');
  await page.getByLabel('Email').fill('user@example.com');
  await page.getByLabel('Password').fill('a long enough password');
  await press('Create the account');

  await click('Add a stock item');
  await page.getByLabel('Title').fill('Rope <b>');
  await page.getByLabel('Article number').fill('R-1');
  await page.getByLabel('Quantity').fill('3');
  await page.getByLabel('Price').fill('19.9');
  await page.getByLabel('Due').fill('2027-03-01');
  await page.getByLabel('State').selectOption('Draft');
  await page.getByLabel('Warehouse').selectOption('Attic');
  await press('Save');
  expect(await page.textContent('#warehouseId-note')).toBe(
    'Attic is closed, and takes no new stock',
  );
  await picture('generated-refused');

  await page.getByLabel('Warehouse').selectOption('Harbour');
  await press('Save');
  await click('Back to stock items');
  expect(await cells()).toEqual([
    'Rope <b>',
    'R-1',
    '19.90',
    '2027-03-01',
    'Draft',
    'Harbour',
    '3',
  ]);
  await picture('generated-list');

  await click('Edit Rope <b>');
  await page.getByLabel('Title').fill('Cord');
  await page.getByLabel('Due').clear();
  await press('Save');
  expect(await page.innerText('main')).toMatch(/^Saved.*Title\s+Cord.*Due\s+State/s);
  await picture('generated-show');

  await click('Warehouses');
  await click('Edit Harbour');
  await page.getByLabel('Open').uncheck();
  await press('Save');
  await click('Back to warehouses');
  expect(await cells()).toEqual(['Harbour', 'No', 'Attic', 'No']);
  await click('Delete Harbour');
  await press('Delete');
  expect(await page.innerText('main')).toMatch(
    /cannot be deleted while other records refer to it.\s+Stock items\s+Cord/,
  );
  await picture('generated-in-use');

  await click('Stock items');
  await click('Delete Cord');
  await press('Delete');
  expect(await page.textContent('main')).toContain('No stock items yet.');
  expect(problems).toEqual([]);
});
