import { expect, jest, test } from '@jest/globals';
import type { BrowserContextOptions } from 'playwright-core';
import type { TestAppOptions } from 'keelson';
import { routes } from '../../../../../app/routes.js';
import { CreateUser } from '../../../../../app/src/application/accounts/create-user.js';
import { crossOrigin } from '../../../../../app/src/http/middleware/cross-origin.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { openPage } from '../support/browser.js';

jest.setTimeout(120_000);

const password = 'a long enough password';

async function open(context?: BrowserContextOptions, options?: TestAppOptions) {
  const app = await startApp(options);
  return { app, ...(await openPage(app.url, context)) };
}

test.each([
  ['light', 1100, 'rgb(247, 248, 248)'],
  ['dark', 360, 'rgb(15, 23, 26)'],
] as const)('the home page, %s at %i px', async (colorScheme, width, background) => {
  const { page, problems, picture } = await open({ colorScheme, viewport: { width, height: 700 } });
  await page.goto('/');
  await picture(`home-${colorScheme}`);
  expect(await page.textContent('main')).toContain('app/src/http/home/home-action.ts');
  expect(
    await page.evaluate(
      '[document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]',
    ),
  ).toEqual([width, background]);
  expect(problems).toEqual([]);
});

test('the error pages', async () => {
  const { page, problems, picture } = await open(
    {},
    {
      config: { 'errors.showDetails': true },
      routes(router, config) {
        routes(router, config);
        // Only the application's own files are shown, so the error has to come from one.
        router.get('/broken', () => {
          crossOrigin(JSON.parse('null'));
        });
      },
    },
  );
  await page.goto('/nowhere');
  await picture('not-found');
  expect(await page.textContent('h1')).toBe('Not Found');
  await page.goto('/broken');
  await picture('development-error');
  expect(await page.textContent('.current')).toContain("origins.includes('*')");
  expect(problems).toEqual([]);
});

test('without JavaScript: registers, adds by keyboard, sees an error, edits, signs out; an admin deletes', async () => {
  const { app, page, problems, picture, press } = await open(
    { javaScriptEnabled: false },
    { config: { 'http.basePath': '/shop' } },
  );
  const enter = async (email: string) => {
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill(password);
    await page.keyboard.press('Enter');
  };
  await page.goto('/shop/customers');
  await page.getByText('Add a customer').click();
  await picture('sign-in');
  await page.getByText('Create an account').click();
  await enter('user@example.com');

  await page.getByLabel('Name').focus();
  await page.keyboard.type('Ærø <Shipping>');
  await page.keyboard.press('Tab');
  await page.keyboard.type('not an email\n');
  expect(await page.textContent('#email-note')).toBe('Email should look like name@example.com');
  await picture('refused-form');
  await page.locator('#email:focus').fill('sales@aero.example');
  await page.getByLabel('Date').fill('2025-03-01');
  await page.keyboard.press('Enter');

  await page.getByLabel('Edit Ærø <Shipping>').click();
  await page.getByLabel('Active').press('Space');
  await press('Save');
  expect(await page.innerText('tbody')).toMatch(
    /Ærø <Shipping>\s+sales@aero.example\s+1\s+2025-03-01\s+Inactive/,
  );
  await picture('customers');

  await page.getByRole('link', { name: 'Account' }).click();
  await press('Make a token');
  await picture('account');
  await press('Sign out');
  await app.container.get(CreateUser).execute('admin@example.com', password, ['admin']);
  await page.goto('/shop/customers/1/delete');
  await enter('admin@example.com');
  await press('Delete');
  expect(await page.innerText('main')).toMatch(/^Deleted.*No customers yet/s);
  expect(problems).toEqual([]);
});

test("a double click does not press the next page's button", async () => {
  const { page, press } = await open();
  await page.goto('/register');
  await page.getByLabel('Email').fill('user@example.com');
  await page.getByLabel('Password').fill(password);
  await press('Create the account');
  await page.goto('/account');

  const button = page.getByRole('button', { name: 'Sign out' });
  await button.hover();
  await page.evaluate("addEventListener('submit', () => (window.isSent = true))");
  // The first click was on the page before.
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await page.evaluate('[location.pathname, window.isSent]')).toEqual([
    '/account',
    undefined,
  ]);
  await press('Sign out');
  expect(page.url()).not.toContain('/account');
});

test('Swagger UI calls the API under the content security policy', async () => {
  const { page, problems, picture, press } = await open();
  await page.goto('/docs');
  await page.getByText('List customers').click();
  await press('Try it out');
  await press('Execute');
  expect(JSON.parse(await page.innerText('.live-responses-table .highlight-code code'))).toEqual({
    items: [],
    page: 1,
    perPage: 20,
    total: 0,
  });
  await picture('swagger');
  expect(problems).toEqual([]);
});
