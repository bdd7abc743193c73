import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { getRollbackPlans } from 'pg-boss';
import { BossConnection } from 'keelson/jobs';
import { Probe, startJobs } from '../../kernel/jobs/start-jobs.js';
import { run } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { connectToPostgres, emptyPostgres } from '../support/postgres.js';
import { withJobs } from './with-jobs.js';

async function migrated() {
  const url = await emptyPostgres();
  const app = withJobs(url);
  await app.cli('migrate');
  return { app, query: await connectToPostgres(url) };
}

test('migrate waits for the index builds of an upgrade', async () => {
  const { app, query } = await migrated();
  const indexes = () =>
    query(`select indexrelid::regclass::text as name, indisvalid from pg_index
      where indrelid = 'pgboss.job_common'::regclass order by 1`);
  const whole = await indexes();
  let [{ version }] = await query('select version from pgboss.version');
  while (String(await indexes().then(JSON.stringify)) === JSON.stringify(whole))
    await query(getRollbackPlans('pgboss', version--));

  // A concurrent build waits for this transaction.
  const writer = await connectToPostgres(app.variables.DATABASE_URL);
  const writing = writer(
    'begin isolation level repeatable read; select pg_sleep(4) from pg_class limit 1; commit',
  );
  expect(await app.cli('migrate')).toMatch(/^Waiting for .*\nBuilt the job queue's indexes.\n$/);
  expect(await indexes()).toEqual(whole);
  expect(await query("select from pgboss.bam where status <> 'completed'")).toEqual([]);
  expect(await app.cli('migrate')).toBe('Nothing to migrate.\n');
  await writing;
});

test('a build that fails ends migrate with its cause', async () => {
  const { app, query } = await migrated();
  await query(`update pgboss.version set bam_on = null;
    insert into pgboss.bam (name, version, status, table_name, command)
      values ('broken', 1, 'pending', 'job_common', 'select pg_sleep(0.5); select from missing')`);
  expect(
    await run(app.folder, ['node', 'dist/app/cli.js', 'migrate'], app.variables),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/index build failed. broken: .*"missing" does not exist/),
  });
});

test('10,001 jobs that are due in a month are no backlog', async () => {
  const folder = scratchFolder();
  const app = await startJobs([new Probe()], {
    config: { 'database.url': await emptyPostgres(), 'log.directory': folder, 'jobs.worker': true },
  });
  await app.jobs.enqueue(Probe, 0, { delaySeconds: 2_600_000 });
  const { boss } = await app.container.get(BossConnection).open();
  await boss.insert(
    'test/probe',
    Array.from({ length: 10_000 }, () => ({ startAfter: 2_600_000 })),
  );

  await boss
    .getDb()
    .executeSql('update pgboss.queue set monitor_on = null, monitor_claim_on = null');
  await boss.supervise();
  expect(await boss.getQueue('test/probe')).toMatchObject({ queuedCount: 10_001 });
  await app.close();
  expect(readFileSync(`${folder}/app.log`, { encoding: 'utf8', flag: 'a+' })).not.toMatch(
    /backlog|behind/,
  );
});
