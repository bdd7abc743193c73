import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { projectPath } from 'keelson';
import { startServer, until } from '../../kernel/support/processes.js';
import { builtCopy } from '../../kernel/support/scratch.js';
import { TIMEOUT_MILLISECONDS, type Engine } from './engines.js';
import { ROWS as PLAIN_ROWS } from './ledger.js';
import { flawInStore, type Store } from './stores.js';
import { readTrail } from './trail.js';

const CLIENTS = 8;
const BUILT = 'dist/packages/keelson/test/system/faults';
/** An audited write adds, changes or deletes a record. Its one row is its entry. */
const ROWS = { ...PLAIN_ROWS, audited: 1 };
type Shape = keyof typeof ROWS;

interface Write {
  readonly id: string;
  readonly shape: Shape;
  readonly fault: string;
  readonly answer: 'acknowledged' | 'refused' | 'unknown' | 'none';
}

/** The seed fixes the faults, their lengths and each client's writes. How they interleave is the machine's doing. */
function seeded(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 10_007 });
  let next = 0;
  return () => numbers[next++ % numbers.length] / 1000;
}

/** Runs every fault `passes` times against a project. Gives each write, and what was wrong with any. */
export async function runRounds(
  project: string,
  engine: Engine,
  seed: number,
  passes: number,
  store?: Store,
) {
  const isAudited = project === projectPath();
  const folder = builtCopy(
    {
      // Version 0.1.0 has its kernel only as #kernel.
      [`${BUILT}/ledger.js`]: readFileSync(projectPath(BUILT, 'ledger.js'), 'utf8').replace(
        "'keelson'",
        "'#kernel'",
      ),
      [`${BUILT}/audited-ledger.js`]: readFileSync(projectPath(BUILT, 'audited-ledger.js'), 'utf8'),
      'dist/app/routes.js': `export { routes } from '../../${BUILT}/${isAudited ? 'audited-ledger' : 'ledger'}.js';`,
      'config/local.ini': `database.timeoutSeconds=${TIMEOUT_MILLISECONDS / 1000}\nlog.files=off\n${store ? `${store.setting}\nfiles.timeoutSeconds=1` : ''}`,
    },
    project,
  );
  const start = () =>
    startServer(folder, {
      DATABASE_URL: engine.url,
      SESSION_SECRET: '3f9c1b7e5a2d48f6c0e1a9b8d7c6e5f4',
    });
  const random = seeded(seed);
  const writes: Write[] = [];
  const wrong = new Map<string, string>();
  const readTimes: string[] = [];
  let swept = 0;
  let server = await start();

  const rounds = Array.from({ length: passes }, () =>
    Object.entries({ ...engine.faults, ...store?.faults }),
  ).flat();
  for (const [round, [fault, inflict]] of rounds.entries()) {
    let isOver = false;
    let shapes = Object.keys(isAudited ? ROWS : PLAIN_ROWS) as Shape[];
    const current: Shape[] = [];
    const acknowledged = () => writes.filter(({ answer }) => answer === 'acknowledged').length;
    const someMore = (from = acknowledged()) =>
      until(() => server.child.killed || acknowledged() > from + 10);
    const clients = Array.from({ length: CLIENTS }, async (_, client) => {
      const choose = seeded(seed + round * CLIENTS + client + 1);
      for (let count = 0; !isOver; count++) {
        const [id, shape] = [
          `${round}.${client}.${count}`,
          (current[client] = shapes[Math.floor(choose() * shapes.length)]),
        ];
        const [dice, headers] = [String(choose()), { 'x-request-id': id }];
        const reply = await (
          shape === 'audited'
            ? server.post('/records', {
                multipart: { id, dice, scan: new File([id], 'scan.txt') },
                headers,
              })
            : server.post('/entries', { json: { id, shape }, headers })
        ).catch(() => undefined);
        writes.push({ id, shape, fault, answer: answerOf(reply) });
        if (reply?.status !== 201) await sleep(5);
      }
    });

    const reader = (async () => {
      while (isAudited && !isOver) {
        const recent = writes
          .slice(-50)
          .filter((write) => write.answer === 'acknowledged' && write.shape !== 'audited');
        await Promise.all([
          sleep(25),
          ...recent.slice(-4).map(async ({ id, shape }) => {
            const reply = await server.get(`/entries?id=${id}`).catch(() => undefined);
            if (!reply || reply.status === 503) return;
            const ids = reply.status === 200 && reply.json.map((row) => row.id).join();
            if (ids !== Array(ROWS[shape]).fill(id).join())
              wrong.set(
                `read ${id}`,
                `acknowledged, and misread with ${reply.status}, in ${fault}`,
              );
            else if (reply.json[0].time) readTimes.push(reply.json[0].time);
          }),
        ]);
      }
    })();

    await someMore().then(() => sleep(random() * 200));
    await inflict(server, random, () => {
      shapes = ['alone'];
      return until(() => current.every((shape) => shape === 'alone'));
    });
    // It has to recover, and what it acknowledges then has to be stored too.
    await Promise.race([
      someMore(),
      sleep(10_000, undefined, { ref: false }).then(
        () => isOver || wrong.set(`${round}`, `no recovery from ${fault}`),
      ),
    ]);
    isOver = true;
    await Promise.all([...clients, reader]);
    // Chance alone seldom leaves the sweep anything to do.
    if (store && !server.child.killed) await server.post('/orphan');
    server.child.kill(random() < 0.5 ? 'SIGTERM' : 'SIGKILL');
    await server.ended;

    server = await start();
    const stored = await engine.stored();
    const trail = isAudited ? await readTrail(engine) : undefined;
    for (const [id, count] of trail?.counts ?? []) stored.set(id, count);
    if (trail?.flaw) wrong.set(`trail ${round}`, `${trail.flaw}, after ${fault}`);
    if (store) {
      // The test has just cut the server's connections to the database.
      swept += (
        await until(async () => {
          const { status, json } = await server.post('/sweep');
          return status === 200 && json;
        })
      ).removed;
      const flaw = await flawInStore(engine, store);
      if (flaw) wrong.set(`store ${round}`, `${flaw}, after ${fault}`);
    }
    for (const write of writes) {
      const verdict = judge(write, stored.get(write.id) ?? 0);
      if (verdict) wrong.set(write.id, `${verdict}: ${write.shape}, in ${write.fault}`);
    }
  }
  const batched = readTimes.length - new Set(readTimes).size;
  return { writes, swept, batched, wrong: [...new Set(wrong.values())] };
}

function answerOf(reply?: { status: number; json?: any }): Write['answer'] {
  if (!reply) return 'none';
  if (reply.status === 201) return 'acknowledged';
  return reply.status === 504 && reply.json.code === 'outcome_unknown' ? 'unknown' : 'refused';
}

function judge({ shape, answer }: Write, rows: number) {
  if (answer === 'refused') return rows > 0 && 'refused, and stored';
  if (rows === ROWS[shape]) return false;
  return rows > 0 ? 'stored in part' : answer === 'acknowledged' && 'acknowledged, and lost';
}
