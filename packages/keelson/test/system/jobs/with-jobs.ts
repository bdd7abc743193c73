import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '../../../../../test/support/client.js';
import { succeed, until } from '../../kernel/support/processes.js';
import { builtCopy, writeFiles } from '../../kernel/support/scratch.js';
import { emptyPostgres } from '../support/postgres.js';

export const ENGINES = Object.entries({
  PostgreSQL: emptyPostgres,
  SQLite: async () => 'sqlite:data/app.sqlite',
});

// Each run of a job appends a line to a file, which no database fault can take back.
const DEPENDENCIES = `
  import { appendFileSync, readFileSync } from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { dependencies as shipped } from './shipped-dependencies.js';
  import { Job } from './src/application/jobs/job.js';
  import { Clock } from './src/domain/clock.js';

  const note = (text) => appendFileSync('runs.txt', text + ' ' + process.pid + '\\n');
  export const shared = {};

  export class Note extends Job {
    name = 'note';
    attempts = Number(process.env.NOTE_ATTEMPTS ?? 3);
    async run({ text, seconds, everyTry, crashes }, { attempt }) {
      note(text);
      if (crashes) await sleep(200).then(() => process.kill(process.pid, 'SIGKILL'));
      if (!seconds) return;
      if (attempt === 1 || everyTry) await sleep(seconds * 1000);
      note(text + '-ended');
    }
  }
  const scheduled = (name, schedule) => new (class extends Job {
    name = name;
    schedule = schedule;
    timeZone = 'Europe/Berlin';
    run() { note(name); }
  })();

  export function dependencies(container, config) {
    shipped(container, config);
    shared.container = container;
    container.bind(Job).toConstantValue(new Note());
    if (process.env.HANGING_SCHEDULE)
      container.bind(Job).toConstantValue(
        Object.assign(scheduled('hang', '* * * * * *'), { run: () => new Promise(() => note('hang')) }),
      );
    if (!process.env.FAKE_CLOCK) return;
    container.rebind(Clock).toConstantValue({ now: () => new Date(readFileSync('now.txt', 'utf8')) });
    container.bind(Job).toConstantValue(scheduled('nightly', '30 2 * * *'));
    container.bind(Job).toConstantValue(scheduled('tick', '* * * * *'));
  }`;

const ROUTES = `
  import { Command } from '#kernel';
  import { Note, shared } from './dependencies.js';
  import { routes as shipped } from './shipped-routes.js';
  import { Transactions } from './src/application/database/transactions.js';
  import { Jobs } from './src/application/jobs/jobs.js';
  import { Mailer } from './src/application/mail/mailer.js';

  export function routes(router, config) {
    shipped(router, config);
    // What jobs:list prints, without a process for each look.
    router.get('/work', async () => {
      const list = shared.container.getAll(Command).find(({ name }) => name === 'jobs:list');
      let printed;
      await list.run({ options: { json: true }, print: (text) => (printed = text) });
      return JSON.parse(printed);
    });
    router.post('/work', async (request) => {
      const { notes = [], mail, rollBack } = request.body;
      await shared.container.get(Transactions).run(async () => {
        for (const payload of notes) await shared.container.get(Jobs).enqueue(Note, payload);
        if (mail) await shared.container.get(Mailer).send(mail);
        if (rollBack) throw new Error('Changed my mind');
      });
      return {};
    });
  }`;

/** What `jobs:list` prints, from a server that is running anyway. */
export const queueOf = async (server: Client) => (await server.get('/work')).json;

export const untilIdle = (server: Client) =>
  until(async () => (await queueOf(server)).length === 0);

/** The built application with a job that notes its runs, and `POST /work` to enqueue it or send mail. */
export function withJobs(url: string, more: Record<string, string> = {}, project?: string) {
  const folder = builtCopy({}, project);
  for (const name of ['dependencies', 'routes'])
    renameSync(join(folder, `dist/app/${name}.js`), join(folder, `dist/app/shipped-${name}.js`));
  writeFiles(folder, { 'dist/app/dependencies.js': DEPENDENCIES, 'dist/app/routes.js': ROUTES });

  const variables = {
    DATABASE_URL: url,
    SESSION_SECRET: '3f9c1b7e5a2d48f6c0e1a9b8d7c6e5f4',
    LOG_FILES: 'off',
    ...more,
  };
  const cli = (...args: string[]) =>
    succeed(folder, ['node', 'dist/app/cli.js', ...args], variables);
  // Whole lines only: the file exists a moment before its first one is written.
  const lines = () =>
    existsSync(join(folder, 'runs.txt'))
      ? readFileSync(join(folder, 'runs.txt'), 'utf8').split('\n').slice(0, -1)
      : [];
  return {
    folder,
    variables,
    cli,
    queue: async () => JSON.parse(await cli('jobs:list', '--json')),
    runs: () => lines().map((line) => line.split(' ')[0]),
    workers: () => new Set(lines().map((line) => line.split(' ')[1])),
    setClock(time: string) {
      writeFiles(folder, { 'next.txt': time });
      renameSync(join(folder, 'next.txt'), join(folder, 'now.txt'));
    },
  };
}
