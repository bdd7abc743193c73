import { AsyncResource } from 'node:async_hooks';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Logger, withLogFields, type Router } from 'keelson';
import { Idempotent } from 'keelson/database';
import { Job, Jobs } from 'keelson/jobs';
import { Mailer, MailTransport } from 'keelson/mail';
import { enterOrganisation } from 'keelson/organisations';
import { requireMember } from '../../../../../app/src/http/organisations/require-member.js';
import { routes as shipped } from '../../../../../app/routes.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { Probe } from '../jobs/start-jobs.js';
import { until } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { startIsolated } from './start-isolated.js';

const TEXTS = { 1: 'one', 2: 'two' };

async function startRoutes(declare: (router: Router) => unknown, options = {}) {
  const started = await startIsolated({
    ...options,
    routes(router, config) {
      shipped(router, config);
      declare(router);
    },
  });
  const memberOf = (organisationId: number) => actAs(started.app, { member: { organisationId } });
  return { ...started, clients: { 1: await memberOf(1), 2: await memberOf(2) } };
}

test('concurrent requests never cross, in transactions, in streamed replies or through a shared callback', async () => {
  // As a pool does, it calls each waiter back in the context of whoever came first.
  const waiting: (() => void)[] = [];
  const pooled = (_, __, next) => {
    if (waiting.push(next) === 1) setTimeout(() => waiting.splice(0).forEach((each) => each()), 3);
  };
  let added = 10;
  const { clients, database, db, texts, organisations } = await startRoutes((router) => {
    router
      .group('/{organisationId}', (group) => {
        group.get('/read', async () => (await sleep(added % 3), texts()));
        group.get('/write', () =>
          database.run(async () => {
            const notes = db
              .insertInto('notes')
              .values({ id: ++added })
              .returning('organisation_id');
            await db.deleteFrom('notes').where('text', 'is', null).execute();
            return [TEXTS[(await notes.executeTakeFirstOrThrow()).organisation_id]];
          }),
        );
        group.get('/stream', async function* () {
          await sleep(1);
          for await (const { text } of db.selectFrom('notes').select('text').stream())
            yield text ? JSON.stringify([text]) : '';
        });
      })
      .middleware(pooled, requireMember(), pooled);
    router.get('/open', () => texts().catch(() => ['none'])).middleware(pooled);
  });

  const asked = Array.from({ length: 160 }, (_, index) => ({
    id: (index % 2) + 1,
    task: ['read', 'write', 'stream', 'open'][(index >> 1) % 4],
  }));
  const answers = await Promise.all(
    asked.map(async ({ id, task }) =>
      JSON.parse((await clients[id].get(task === 'open' ? '/open' : `/${id}/${task}`)).text).filter(
        Boolean,
      ),
    ),
  );
  expect(answers).toEqual(asked.map(({ id, task }) => [task === 'open' ? 'none' : TEXTS[id]]));
  expect((await organisations.across(texts)).filter(Boolean)).toEqual(['one', 'two']);
});

test("a request that goes on in a job's callback does not take over the job's organisation", async () => {
  const { clients, texts, organisations } = await startRoutes((router) => {
    const viaJob = (_, __, next) => inJob.runInAsyncScope(next);
    router.get('/{organisationId}/read', () => texts()).middleware(requireMember(), viaJob);
    const own = (_, __, next) => void organisations.within(2, next);
    router.get('/chosen', () => texts()).middleware(own);
  });
  const inJob = await organisations.within(2, () =>
    withLogFields({ job: 'a' }, () => new AsyncResource('pool')),
  );
  expect((await clients[1].get('/1/read')).json).toEqual(['one']);
  expect((await clients[1].get('/chosen')).json).toEqual(['two']);
});

test('an idempotency key counts in one organisation, also where the path does not name it', async () => {
  const byHeader = {
    process: (request, _, next) =>
      enterOrganisation(request, Number(request.get('x-organisation')), next),
  };
  const { app, texts } = await startRoutes((router) =>
    router.post('/read', () => texts()).middleware(byHeader, Idempotent),
  );
  const send = async (id: string) =>
    (await app.post('/read', { headers: { 'idempotency-key': 'a', 'x-organisation': id } })).json;
  expect([await send('1'), await send('2'), await send('1')]).toEqual([['one'], ['two'], ['one']]);
});

test('each job of a batch, and each mail, runs in the organisation that queued it', async () => {
  const seen: unknown[] = [];
  const note = async (label: unknown) => {
    seen.push([label, await texts().catch(() => 'none')]);
  };
  const { app, database, organisations, texts } = await startIsolated({
    config: { 'jobs.worker': true, 'jobs.pollSeconds': 0.05 },
    override(container) {
      container.bind(Job).toConstantValue(new Probe(note));
      container.rebind(MailTransport).toConstantValue({ deliver: () => note('mail') });
    },
  });
  const enqueue = (label: string) => () => app.container.get(Jobs).enqueue(Probe, label);
  await database.run(async () => {
    for (const id of [1, 2, 1]) await organisations.within(id, enqueue(`in ${id}`));
    await organisations.across(enqueue('across'));
    await enqueue('outside')();
    await organisations.within(2, () =>
      app.container.get(Mailer).send({ to: 'a@example.com', subject: 'a', text: 'a' }),
    );
  });
  await until(() => seen.length === 6);
  expect(seen.map(String).sort()).toEqual([
    'across,none',
    'in 1,one',
    'in 1,one',
    'in 2,two',
    'mail,two',
    'outside,none',
  ]);
});

test("log lines carry the organisation, the request's own line too", async () => {
  const directory = scratchFolder();
  const { app, clients, organisations } = await startRoutes(
    (router) =>
      router
        .get('/{organisationId}/log', () =>
          withLogFields({}, () => (logger.info('inside'), 'done')),
        )
        .middleware(requireMember()),
    { config: { 'log.directory': directory, 'log.level': 'info' } },
  );
  const logger = app.container.get(Logger);
  await clients[2].get('/2/log');
  await clients[2].get('/1/log');
  await app.get('/login?next=%2Finvitations%2Facceptance%3Ftoken%3Dabc');
  await organisations.each((id) => logger.info(`visit ${id}`));
  await app.close();

  const lines = readFileSync(join(directory, 'app.log'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(
    Object.fromEntries(lines.map(({ message, organisationId }) => [message, organisationId])),
  ).toMatchObject({
    inside: 2,
    'GET /2/log': 2,
    'GET /1/log': undefined,
    'GET /login?next=[redacted]': undefined,
    'visit 1': 1,
  });
});

test('the start refuses requireMember() on a route that names no organisation', async () => {
  const starting = startRoutes((router) =>
    router.get('/{id}/plan', () => '').middleware(requireMember()),
  );
  await expect(starting).rejects.toThrow('requireMember() needs the placeholder {organisationId}');
});
