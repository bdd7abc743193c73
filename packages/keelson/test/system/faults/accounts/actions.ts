// Each action makes its preparations, and gives the one request that is then interleaved.

import { DisableUser } from '../../../../../../app/src/application/accounts/disable-user.js';
import { SetPassword } from '../../../../../../app/src/application/accounts/set-password.js';
import { STOLEN, type Account, type Party, type World } from './world.js';

export const OWNERS = 'the new password of the owner';
export const INTRUDERS = 'the new password of the intruder';

/** What the intruder holds: a browser, tokens, and links that came by mail. */
export interface Intruder {
  readonly browser: Party;
  readonly tokens: string[];
  readonly links: (() => Promise<string>)[];
}

type Intrusion = (
  world: World,
  account: Account,
  intruder: Intruder,
) => Promise<() => Promise<unknown>>;

async function askToMove(world: World, { email, intruderEmail }: Account, intruder: Intruder) {
  await intruder.browser.signIn(email);
  return async () => {
    const form = { email: intruderEmail, password: STOLEN };
    const { status } = await intruder.browser.submit('/account/email', form);
    if (status === 202) intruder.links.push(() => world.tokenMailedTo(intruderEmail));
  };
}

const signInByProvider =
  (roles?: string[]): Intrusion =>
  async (world, { email, identity }, { browser }) => {
    const earlier = await world.newParty().signIn(email);
    await (
      await earlier.visitProvider(identity, { toLink: true })
    )();
    return browser.visitProvider({ ...identity, roles });
  };

export const INTRUSIONS: Record<string, Intrusion> = {
  async 'signs in'(_, { email }, { browser }) {
    await browser.openForm();
    return () => browser.submit('/login', { email, password: STOLEN });
  },
  async 'asks for a token'(_, { email }, { browser, tokens }) {
    const json = { email, password: STOLEN };
    return async () => tokens.push((await browser.post('/api/tokens', { json })).json.token);
  },
  async 'makes a token on the page'(_, { email }, { browser, tokens }) {
    await browser.signIn(email);
    return async () =>
      tokens.push(
        ...((await browser.submit('/account/tokens')).text.match(/(?<=>)[\w-]{43}(?=<)/g) ?? []),
      );
  },
  async 'changes the password'(_, { email }, { browser }) {
    await browser.signIn(email);
    return () =>
      browser.submit('/account/password', { currentPassword: STOLEN, password: INTRUDERS });
  },
  'asks to change the email': askToMove,
  async 'confirms another email'(world, account, intruder) {
    await (
      await askToMove(world, account, intruder)
    )();
    const token = await world.tokenMailedTo(account.intruderEmail);
    return () => intruder.browser.submit('/confirm-email', { token });
  },
  async 'confirms another email by password'(world, account, { browser }) {
    await (
      await askToMove(world, account, { browser: world.newParty(), tokens: [], links: [] })
    )();
    const token = await world.tokenMailedTo(account.intruderEmail);
    await browser.openForm();
    return () => browser.submit('/confirm-email', { token, password: STOLEN });
  },
  async 'links an identity'(_, { email, identity }, { browser }) {
    return (await browser.signIn(email)).visitProvider(identity, { toLink: true });
  },
  'signs in by a linked identity': signInByProvider(),
  'signs in by a linked identity with roles': signInByProvider(['admin']),
};

/** Each gives whether it was acknowledged. */
export const DEFENCES: Record<
  string,
  (world: World, account: Account) => Promise<() => Promise<boolean>>
> = {
  async 'a reset'(world, { email }) {
    const owner = world.newParty();
    await owner.post('/api/password-resets', { json: { email } });
    const json = { token: await world.tokenMailedTo(email), password: OWNERS };
    return async () => (await owner.send('PUT', '/api/password', { json })).status === 204;
  },
  async 'a password change'(world, { email }) {
    const owner = await world.newParty().signIn(email);
    const form = { currentPassword: STOLEN, password: OWNERS };
    return async () => (await owner.submit('/account/password', form)).status === 303;
  },
  'user:password': async ({ app }, { email }) =>
    byOperator(() => app.container.get(SetPassword).execute(email, OWNERS)),
  disabling: async ({ app }, { email }) =>
    byOperator(() => app.container.get(DisableUser).execute(email)),
};

function byOperator(command: () => Promise<unknown>) {
  return () =>
    command().then(
      () => true,
      () => false,
    );
}
