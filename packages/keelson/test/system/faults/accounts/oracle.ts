// node oracle.js SEED ROUNDS prints what it finds as JSON.

import { sql } from 'kysely';
import { UserRepository } from '../../../../../../app/src/domain/accounts/user-repository.js';
import { Database } from '../../../../../../app/src/infrastructure/database/database.js';
import { DEFENCES, INTRUDERS, INTRUSIONS, OWNERS, type Intruder } from './actions.js';
import { currentSide, interleave, type Schedule } from './scheduler.js';
import { startWorld, STOLEN, type Account } from './world.js';

const [seed, randomRounds] = process.argv.slice(2).map(Number);
const world = await startWorld();
const { container } = world.app;
const found = { wrong: new Set<string>(), rounds: 0, acknowledged: 0, refused: 0 };

let state = seed;
const random = () => (state = (state * 48_271 + 11) % 2_147_483_647) / 2_147_483_647;
const pick = (names: object) =>
  Object.keys(names)[Math.floor(random() * Object.keys(names).length)];

async function credentialsOf({ id }: Account) {
  const { rows } = await sql`select email, password_hash, roles, subject
    from users left join sso_identities on user_id = id where id = ${id}`.execute(
    container.get(Database).query,
  );
  return JSON.stringify(rows);
}

/** The ways by which the intruder gets into the account. */
async function waysIn(
  { id, email, intruderEmail, identity }: Account,
  { browser, tokens, links }: Intruder,
) {
  const isIn = async (party = world.newParty(), token?: string) =>
    (await party.get('/whoami', token ? { authorization: `Bearer ${token}` } : {})).text ===
    `${id}`;
  const ways = {
    session: await isIn(browser),
    token: false,
    link: false,
    password: false,
    identity: false,
  };
  for (const token of tokens) ways.token ||= await isIn(undefined, token);
  for (const link of links) {
    const page = await browser.get(`/confirm-email?token=${await link()}`);
    ways.link ||= page.status === 200;
  }
  const stored = await container.get(UserRepository).findByEmail(email);
  ways.password = [STOLEN, INTRUDERS].some((password) => stored?.passwordHash.endsWith(password));

  const other = world.newParty();
  await (
    await other.visitProvider(identity)
  )();
  ways.identity = await isIn(other);
  const owner = await world.newParty().post('/api/tokens', { json: { email, password: OWNERS } });
  return {
    ...ways,
    email: (await container.get(UserRepository).find(id))?.email === intruderEmail,
    lockOut: owner.status !== 201,
  };
}

async function round(intrusion: string, defence: string, schedule: Schedule) {
  const account = await world.newAccount();
  const intruder = { browser: world.newParty(), tokens: [], links: [] };
  const intrude = await INTRUSIONS[intrusion](world, account, intruder);
  const defend = await DEFENCES[defence](world, account);
  let acknowledged: string | undefined;
  const owner = async () => {
    if (await defend())
      acknowledged = await currentSide.run(undefined, () => credentialsOf(account));
  };
  const steps = await interleave({ owner, intruder: intrude }, schedule);

  found.rounds++;
  found[acknowledged ? 'acknowledged' : 'refused']++;
  if (!acknowledged) return steps;
  const note = (what: string) =>
    found.wrong.add(`after ${defence}, one who ${intrusion} has ${what}`);
  // Only a reset takes back what the intruder had finished. A linked identity outlives the others.
  const isReset = defence === 'a reset';
  const mayStillSignIn = intrusion.includes('linked') && !isReset && defence !== 'disabling';
  if (!mayStillSignIn && (await credentialsOf(account)) !== acknowledged)
    note('changed the account');

  if (defence === 'disabling')
    await container.get(UserRepository).changeCredentials(account.id, { isDisabled: false });
  for (const [way, isOpen] of Object.entries(await waysIn(account, intruder))) {
    const mustEnd = isReset || (['session', 'token', 'link'].includes(way) && !mayStillSignIn);
    if (isOpen && mustEnd) note(`a way in: ${way}`);
  }
  return steps;
}

// The whole of a defence, at each of the intruder's waits.
const PAIRS = [
  ...Object.keys(INTRUSIONS).map((intrusion) => [intrusion, 'a reset']),
  ['changes the password', 'disabling'],
  ['links an identity', 'disabling'],
];
for (const [intrusion, defence] of PAIRS)
  for (let before = 1; ; before++) {
    const steps = await round(intrusion, defence, ({ intruder }) =>
      intruder < before ? 'intruder' : 'owner',
    );
    if (steps.intruder < before) break;
  }

// Both sides step by step, with a bias of each round's own.
for (let count = 0; count < randomRounds; count++) {
  const bias = 0.2 + random() * 0.7;
  await round(pick(INTRUSIONS), pick(DEFENCES), () => (random() < bias ? 'intruder' : 'owner'));
}

await world.app.close();
console.log(JSON.stringify({ ...found, wrong: [...found.wrong].sort() }));
