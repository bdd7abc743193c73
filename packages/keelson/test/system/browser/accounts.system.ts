import { expect, jest, test } from '@jest/globals';
import type { BrowserContextOptions } from 'playwright-core';
import type { TestAppOptions } from 'keelson';
import { RegisterCustomer } from '../../../../../app/src/application/customers/register-customer.js';
import {
  email,
  password,
  startAccounts,
} from '../../../../../test/src/http/accounts/start-accounts.js';
import { sentMail } from '../../../../../test/support/sent-mail.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { startProvider } from '../../kernel/support/provider.js';
import { flawsOf } from '../support/accessibility.js';
import { doubleClick, openPage } from '../support/browser.js';

jest.setTimeout(120_000);

async function open(config?: TestAppOptions['config'], context?: BrowserContextOptions) {
  const app = await startAccounts({ config });
  const browser = await openPage(app.url, context);
  const { page, press } = browser;
  const follow = (name: string | RegExp) => page.getByRole('link', { name }).first().click();
  const fill = (label: string, text: string) => page.getByLabel(label, { exact: true }).fill(text);
  const signIn = async (secret = password) => {
    await fill('Email', email);
    await fill('Password', secret);
    await press('Sign in');
  };
  const openMail = async (subject: string) => {
    await runJobs(app);
    await page.goto('/dev/mail');
    await follow(subject);
    await follow(/token=/);
  };
  const sees = (text: string) => page.getByText(text).first().waitFor();
  return { app, ...browser, follow, fill, signIn, openMail, sees };
}

test('a forgotten password is reset through the mail, and the email is then changed', async () => {
  const { page, problems, picture, press, follow, fill, signIn, openMail, sees } = await open();
  await page.goto('/login');
  await follow('Forgot your password?');
  await fill('Email', email);
  await press('Send me a link');
  await picture('check-mail');
  await openMail('Reset your password');
  await picture('reset');
  await fill('New password', 'what I will remember');
  await press('Set the password');
  await follow('Sign in');
  await signIn('what I will remember');

  await follow('Verify or change your email');
  await sees(`${email} is verified`);
  await picture('email');
  await fill('New email', 'new@example.com');
  await fill('Password', 'what I will remember');
  await press('Send the link');
  await openMail('Confirm your email');
  await picture('confirm');
  await press('Confirm');
  await sees('new@example.com is verified');
  expect(problems).toEqual([]);
});

test('what was typed after the session had ended is there after the sign-in', async () => {
  const { app, page, picture, press, fill, signIn } = await open();
  await app.container
    .get(RegisterCustomer)
    .execute({ name: 'Acme', email: 'sales@acme.example', phoneType: 1, isActive: true });
  await page.goto('/customers/1/edit');
  await signIn();
  await fill('Email', 'not an email');
  await press('Save');
  await fill('Name', 'Zoë & <Co>');
  await fill('Email', 'zoe@example.com');
  await page.getByLabel('Active').uncheck();

  app.clock.advance(31);
  await press('Save');
  await signIn();
  await picture('draft');
  await press('Save');
  await page.waitForURL('/customers');
  expect((await app.get('/api/customers/1')).json).toMatchObject({
    name: 'Zoë & <Co>',
    email: 'zoe@example.com',
    isActive: false,
  });
});

async function openWithProvider(config = {}) {
  const provider = await startProvider();
  const opened = await open({ ...provider.config, ...config });
  provider.allow(opened.app.url);
  provider.people.ada = { email: 'ada@corp.example', email_verified: true };
  const atProvider = async () => {
    await opened.fill('Name', 'ada');
    await opened.press('Go on');
  };
  return { ...opened, provider, atProvider };
}

test('single sign-on as the only way in creates the user, and leads to where the person wanted to go', async () => {
  const { page, picture, follow, atProvider } = await openWithProvider({ 'auth.passwords': false });
  await page.goto('/customers/new');
  await picture('sso-only');
  expect(await page.locator('input[type=password]').count()).toBe(0);
  await follow('Use single sign-on');
  await atProvider();
  await page.waitForURL('/customers/new');
  await follow('Account');
  expect([
    await page.textContent('h1'),
    await page.locator('input[type=password]').count(),
  ]).toEqual(['ada@corp.example', 0]);
});

test('an owner links an identity with another email, and a reset takes it away', async () => {
  const {
    app,
    page,
    problems,
    provider,
    picture,
    press,
    follow,
    fill,
    signIn,
    openMail,
    atProvider,
    sees,
  } = await openWithProvider();
  await page.goto('/login');
  await picture('login-all');
  await signIn();
  await picture('account-all');
  await follow('See or link your identity');
  await press('Link');
  await atProvider();
  await sees('This account is linked to ada');
  await picture('linked');

  await page.goto('/logout');
  await press('Sign out');
  await follow('Use single sign-on');
  await page.waitForURL('/account');
  expect([await page.textContent('h1'), await app.userOf('ada@corp.example')]).toEqual([
    email,
    undefined,
  ]);

  await page.goto('/forgot-password');
  await fill('Email', email);
  await press('Send me a link');
  await openMail('Reset your password');
  await fill('New password', password);
  await press('Set the password');
  await page.goto('/account/sso');
  await signIn();
  await sees('Link your identity');
  expect(problems.filter((problem) => !problem.startsWith(provider.issuer))).toEqual([]);
});

test('without scripts, a double click does its work once and shows a success', async () => {
  const { app, page, fill, follow, openMail, press, signIn } = await open(
    {},
    { javaScriptEnabled: false },
  );
  await page.goto('/register');
  await fill('Email', 'new@example.com');
  await fill('Password', password);
  await doubleClick(page, 'Create the account');
  expect(await page.innerText('h1')).toBe('new@example.com');

  await page.getByLabel('Name of a new token').fill('Backup');
  await doubleClick(page, 'Make a token');
  const token = await page.innerText('#new-token');
  expect(await app.works(token)).toBe(true);
  await page.reload();
  expect(await page.locator('form:has-text("Revoke")').allInnerTexts()).toEqual([
    expect.stringMatching(new RegExp(`^Backup …${token.slice(-4)}\\s+Made .* UTC, expires .* UTC`)),
  ]);
  expect(await page.content()).not.toContain(token);

  await fill('Current password', password);
  await fill('New password', 'another long password');
  await doubleClick(page, 'Change the password');
  expect(await page.getByRole('status').innerText()).toBe('Your password has been changed.');

  await follow('Verify or change your email');
  await doubleClick(page, 'Verify it');
  expect([await page.innerText('h1'), (await sentMail(app)).length]).toEqual([
    'Check your mail',
    1,
  ]);
  await page.goto(page.url());
  expect(await page.innerText('h1')).toBe('Your email');
  await openMail('Confirm');
  await doubleClick(page, 'Confirm');
  expect(await page.innerText('main')).toContain('new@example.com is verified');

  await page.goto('/logout');
  await press('Sign out');
  await follow('Forgot your password?');
  await fill('Email', email);
  await press('Send me a link');
  await openMail('Reset your password');
  await fill('New password', 'what I will remember');
  await doubleClick(page, 'Set the password');
  await follow('Sign in');
  await signIn('what I will remember');
  expect(await page.innerText('h1')).toBe(email);
});

test('Back and a reload lead to a page, and mistakes are told in the words of the labels', async () => {
  const { app, page, fill, press, sees, signIn, picture } = await open(
    {},
    { colorScheme: 'dark', viewport: { width: 390, height: 700 } },
  );
  const errors = () => page.locator('small.error').allInnerTexts();
  await page.goto('/forgot-password');
  await fill('Email', 'b1example.com');
  await press('Send me a link');
  expect(await errors()).toEqual(['Email should look like name@example.com']);
  await fill('Email', email);
  await press('Send me a link');
  await sees('Check your mail');
  await page.reload();
  await page.goto('/');
  await page.goBack();
  expect([await page.innerText('h1'), (await sentMail(app)).length]).toEqual([
    'Check your mail',
    1,
  ]);
  const flaws = await flawsOf(page);

  await page.goto('/login');
  await press('Sign in');
  expect(await errors()).toEqual(['Enter your email', 'Enter your password']);
  await signIn('not the password');
  flaws.push(...(await flawsOf(page)));
  await picture('refused-sign-in');
  await signIn();
  await page.goBack();
  expect([await page.innerText('h1'), flaws]).toEqual(['Sign in', []]);
});
