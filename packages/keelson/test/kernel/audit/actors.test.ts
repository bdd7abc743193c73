import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { injectable } from 'inversify';
import type { Request, Router } from 'keelson';
import { AuditTrail } from 'keelson/audit';
import { Job, Jobs } from 'keelson/jobs';
import { Organisations } from 'keelson/organisations';
import { OptionalUser } from '../../../../../app/src/http/accounts/optional-user.js';
import { requireMember } from '../../../../../app/src/http/organisations/require-member.js';
import { routes as projectRoutes } from '../../../../../app/routes.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import {
  email,
  password,
  startAccounts,
} from '../../../../../test/src/http/accounts/start-accounts.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { addOrganisation } from '../../../../../test/support/organisations.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { sentMail } from '../../../../../test/support/sent-mail.js';
import { card, Cards, ManageCards, PAGE, startAudited } from './start-audited.js';

@injectable()
class AddCard extends Job<{ name: string; isPassedOn?: boolean }> {
  readonly name = 'card:add';

  constructor(
    private readonly cards: Cards,
    private readonly jobs: Jobs,
  ) {
    super();
  }

  async run({ name, isPassedOn = false }) {
    await (isPassedOn ? this.jobs.enqueue(AddCard, { name }) : this.cards.add(card({ name })));
  }
}

function startActors() {
  return startAudited({
    override: (container) => container.bind(Job).to(AddCard),
    routes(router: Router, config) {
      projectRoutes(router, config);
      router.post('/api/cards', [Actions, 'add']).middleware(OptionalUser);
      router.post('/api/later', [Actions, 'queue']).middleware(OptionalUser);
      router.post('/api/{organisationId}/notes', [Actions, 'note']).middleware(requireMember());
    },
  });
}

@injectable()
class Actions {
  constructor(
    private readonly manage: ManageCards,
    private readonly jobs: Jobs,
    private readonly trail: AuditTrail,
  ) {}

  async add(request: Request) {
    await sleep(request.body.name.length % 5);
    await this.manage.add({ id: 99 }, card(request.body));
  }

  async queue(request: Request) {
    await this.jobs.enqueue(AddCard, request.body);
  }

  async note(request: Request) {
    const changes = { text: { from: null, to: request.body.text } };
    await this.trail.record({
      action: 'noted',
      subject: 'notes',
      subjectId: 1,
      subjectName: request.body.text,
      changes,
    });
    await this.manage.add({ id: 99 }, card({ name: request.body.text.length + 'shared' }));
  }
}

test("requests at the same moment each record their own user, and a visitor's the use case's", async () => {
  const { app, entriesOf } = await startActors();
  const clients = [
    await actAs(app),
    await actAs(app),
    Object.assign(app, { user: { id: 99, email: null } }),
  ];
  const expected = await Promise.all(
    Array.from({ length: 30 }, async (_, n) => {
      const [client, name] = [clients[n % 3], 'x'.repeat(n + 1)];
      const { headers } = await client.post('/api/cards', { json: { name } });
      return expect.objectContaining({
        subjectName: name,
        userId: client.user.id,
        userEmail: client.user.email,
        requestId: headers['x-request-id'],
        job: null,
      });
    }),
  );
  expect(await entriesOf()).toEqual(expect.arrayContaining(expected));
});

test('a job has the user and the request that queued it, also through another job', async () => {
  const { app, trail, entriesOf } = await startActors();
  const client = await actAs(app);
  const { headers } = await client.post('/api/later', { json: { name: 'A', isPassedOn: true } });
  await runJobs(app);
  await app.container.get(Jobs).enqueue(AddCard, { name: 'B' });
  await runJobs(app);
  expect(await entriesOf()).toMatchObject([
    { job: 'card:add', userId: client.user.id, requestId: headers['x-request-id'] },
    { job: 'card:add', userId: null, requestId: null },
  ]);
  expect((await trail.list({ ...PAGE, search: 'CARD:' })).total).toBe(2);
});

test('sign-ins, tokens, passwords, resets and what an admin does are recorded, without a secret', async () => {
  const app = await startAccounts();
  const admin = await actAs(app, { roles: ['admin'] });
  await new Visitor(app.url).signIn({ password: 'wrong' });
  const visitor = await new Visitor(app.url).signIn();
  await app.askForToken();
  await visitor.submit('/account/password', {
    currentPassword: password,
    password: `${password} 2`,
  });
  await app.post('/api/password-resets', { json: { email } });
  await runJobs(app);
  const [token] = /(?<=token=)\S+/.exec((await sentMail(app))[0].text!)!;
  await app.send('PUT', '/api/password', { json: { token, password } });
  const steps = [
    ['roles', { role: 'a' }],
    ['roles', { role: 'a' }],
    ['status', { isDisabled: true }],
    ['status', { isDisabled: false }],
    ['sign-out', {}],
  ] as const;
  for (const [path, json] of steps) await admin.post(`/admin/users/1/${path}`, { json });

  const { items } = await app.container.get(AuditTrail).history('users', 1, PAGE);
  expect(items.map(({ action, userId }) => `${action} ${userId}`).reverse()).toEqual([
    'added null',
    'signed_in 1',
    'token_issued 1',
    'password_changed 1',
    'signed_in 1',
    'password_reset 1',
    'roles_changed 2',
    'disabled 2',
    'enabled 2',
    'sessions_ended 2',
  ]);
  expect(new Set(items.map(({ subjectName }) => subjectName))).toEqual(new Set([email]));
  expect(JSON.stringify(items)).not.toMatch(new RegExp(`scrypt|${password}|${token}`));
});

test("an organisation's entries are its managers', and go with it", async () => {
  const { app, trail, entriesOf } = await startActors();
  const { id: organisationId } = await addOrganisation(app);
  const [owner, member, other, admin] = [
    await actAs(app, { member: {} }),
    await actAs(app, { member: { role: 'member' } }),
    await actAs(app, { member: { organisationId } }),
    await actAs(app, { roles: ['admin'] }),
  ];
  await member.post('/api/1/notes', { json: { text: 'Ours' } });
  await other.post('/api/2/notes', { json: { text: 'Theirs' } });
  const path = '/api/organisations/1/audit';
  expect([
    (await member.get(path)).status,
    (await other.get(path)).status,
    (await admin.get(path)).status,
  ]).toEqual([403, 404, 404]);
  await owner.post('/api/organisations/1/invitations', {
    json: { email: 'new@example.com', role: 'member' },
  });
  await owner.send('PATCH', `/api/organisations/1/members/${member.user.id}`, {
    json: { role: 'admin' },
  });
  await owner.send('DELETE', `/api/organisations/1/members/${member.user.id}`);

  // The card is shared, so its entry is not the organisation's.
  const by = {
    userId: owner.user.id,
    subject: 'organisation_members',
    subjectName: member.user.email,
  };
  expect((await owner.get(path)).json.items).toMatchObject([
    { ...by, action: 'deleted', changes: { role: { from: 'admin', to: null } } },
    { ...by, action: 'changed', changes: { role: { from: 'member', to: 'admin' } } },
    { subject: 'organisation_invitations', action: 'added', subjectName: 'new@example.com' },
    { subject: 'notes', subjectName: 'Ours', userId: member.user.id },
  ]);
  for (const query of ['?filter[organisationId]=2', '?search=Theirs'])
    expect((await owner.get(path + query)).json.total).toBe(0);
  expect((await owner.get('/organisations/1/audit')).text).toMatch(
    /^(?!.*(?:Theirs|Cards)).*Ours/s,
  );

  expect(await entriesOf('notes')).toMatchObject(
    [1, 2].map((id) => ({ organisationId: id, subjectName: null })),
  );
  expect((await admin.get('/admin/audit?perPage=100')).text).not.toMatch(/Ours|Theirs/);
  expect((await admin.get('/api/admin/audit?search=Ours')).json.total).toBe(0);

  const organisations = app.container.get(Organisations);
  const total = async () => (await trail.history('notes', 1, PAGE)).total;
  expect([
    await total(),
    await organisations.within(1, total),
    await organisations.across(total),
  ]).toEqual([0, 1, 2]);
  await organisations.delete(1);
  expect(await entriesOf('notes')).toMatchObject([{ organisationId: 2 }]);
  expect(await entriesOf('organisations')).toMatchObject([
    { action: 'deleted', subjectName: 'Usual Ltd' },
  ]);
});
