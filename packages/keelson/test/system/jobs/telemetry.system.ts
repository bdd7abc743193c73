import { describe, expect, jest, test } from '@jest/globals';
import { Client } from '../../../../../test/support/client.js';
import { launch, run, startServer, until } from '../../kernel/support/processes.js';
import { kernelProject, writeFiles } from '../../kernel/support/scratch.js';
import { startCollector } from '../support/collector.js';
import { freePort } from '../support/own-postgres.js';
import { emptyPostgres } from '../support/postgres.js';
import { relayTo } from '../support/relay.js';
import { ENGINES, withJobs } from './with-jobs.js';

jest.setTimeout(120_000);

const SQLITE = 'sqlite:data/app.sqlite';
const [TRACE, CALLER] = ['0af7651916cd43dd8448eb211c80319c', 'b7ad6b7169203331'];
const traceparent = `00-${TRACE}-${CALLER}-01`;

const scraperOf = async ({ output }: ReturnType<typeof launch>) =>
  new Client(
    `http://127.0.0.1:${await until(() => /metrics on \S+ port (\d+)/.exec(output.stdout + output.stderr)?.[1])}`,
  );

describe.each(ENGINES)('on %s', (engine, url) => {
  test("a caller's trace goes on through a request, its queries and another process's job, and holds no values", async () => {
    const collector = await startCollector();
    const app = withJobs(await url(), {
      OTEL_EXPORTER_OTLP_ENDPOINT: `${collector.url}/`,
      OTEL_EXPORTER_OTLP_HEADERS: 'x-team=sales',
      JOBS_WORKER: 'off',
    });
    writeFiles(app.folder, { '.env': 'OTEL_SERVICE_NAME=shop' });
    const server = await startServer(app.folder, app.variables);
    const worker = launch(app.folder, ['node', 'dist/app/cli.js', 'jobs:work'], {
      ...app.variables,
      OTEL_SERVICE_NAME: 'worker',
    });

    await server.get('/api/customers/7?token=hush', { traceparent, authorization: 'Bearer hush' });
    await server.get('/api/customers?search=hush', { traceparent: 'hush' });
    await server.get('/hush');
    await server.post('/work', { json: { notes: [{ text: 'hush' }] }, headers: { traceparent } });
    await server.post('/work', { json: { mail: { to: 'hush', subject: '', text: '' } } });
    await until(() => app.runs().length > 0);
    for (const { child } of [server, worker]) child.kill();
    const [{ stdout }, { stderr }] = [await server.ended, await worker.ended];

    const named = (name: string) => collector.traces.filter((span) => span.name === name);
    const [show] = named('GET /api/customers/{id}');
    expect(show).toMatchObject({
      service: 'shop',
      trace: TRACE,
      parent: CALLER,
      kind: 2,
      hasFailed: false,
      'http.response.status_code': 404,
    });
    expect(collector.traces.filter(({ parent }) => parent === show.id)).toEqual([
      expect.objectContaining({
        name: 'SELECT',
        'db.system.name': engine.toLowerCase(),
        'db.query.text': expect.stringMatching(
          /^select .* from "customers" where "id" = (?:\$1|\?)/,
        ),
      }),
    ]);
    const [enqueuing, failing] = named('POST /work');
    expect(named('note')).toMatchObject([
      { service: 'worker', trace: TRACE, parent: enqueuing.id, 'job.attempt': 1 },
    ]);
    expect(failing).toMatchObject({ hasFailed: true, 'error.type': 'InvalidMail' });
    expect(collector.traces.filter(({ parent }) => !parent).map(({ name }) => name)).toEqual([
      'GET /api/customers',
      'GET',
      'POST /work',
    ]);

    expect(collector.bytes).not.toContain('hush');
    expect(collector.headers[0]).toMatchObject({
      'content-type': 'application/x-protobuf',
      'x-team': 'sales',
    });
    expect(collector.metrics).toContainEqual({
      service: 'shop',
      name: 'http.server.request.duration',
      unit: 's',
    });
    const lines = (stdout + stderr).split('\n');
    expect(lines.find((line) => line.includes('GET /api/customers/7'))).toContain(
      `"traceId":"${TRACE}"`,
    );
    expect(lines.find((line) => line.includes('The job note is done'))).toContain(
      `"traceId":"${TRACE}"`,
    );
    expect(lines.find((line) => line.includes('"level":"error"'))).toContain(
      `"traceId":"${failing.trace}"`,
    );
  });

  test('a server and a worker each serve the queue and the pool, and other commands leave the port alone', async () => {
    const app = withJobs(await url(), {
      METRICS_PORT: String(await freePort()),
      HOST: '127.0.0.1',
      JOBS_WORKER: 'off',
    });
    const server = await startServer(app.folder, app.variables);
    const valueOf = async (scraper: Client, series: RegExp) =>
      series.exec((await scraper.get('/metrics')).text)?.[1];
    const waiting = /^job_queue_size\{job_name="note",job_state="waiting".* (\d+)$/m;

    await server.post('/work', { json: { notes: [{ text: 'a' }, { text: 'b' }] } });
    const scraper = await scraperOf(server);
    expect([await until(() => valueOf(scraper, waiting)), (await app.queue()).length]).toEqual([
      '2',
      2,
    ]);
    const age = /^job_queue_age\{job_name="note".* ([\d.]+)$/m;
    expect(Number(await until(() => valueOf(scraper, age)))).toBeGreaterThan(0);
    expect(await valueOf(scraper, /^db_client_connection_pending_requests.* (\d+)$/m)).toBe('0');
    expect((await server.get('/metrics')).status).toBe(404);

    const work = ['node', 'dist/app/cli.js', 'jobs:work'];
    expect(await run(app.folder, work, app.variables)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('METRICS_PORT'),
    });
    const worker = await scraperOf(
      launch(app.folder, work, { ...app.variables, METRICS_PORT: '0' }),
    );
    await until(
      async () => (await valueOf(worker, /^job_duration_count.*"done".* (\d+)$/m)) === '2',
    );
    await until(async () => (await valueOf(scraper, waiting)) === '0');
  });
});

test("reads that share a batch each have a span in their own request's trace", async () => {
  const [collector, relay] = [await startCollector(), await relayTo(await emptyPostgres())];
  const app = withJobs(relay.url, {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    JOBS_WORKER: 'off',
  });
  const server = await startServer(app.folder, app.variables);
  const sent: string[] = (relay.sent = []);
  const traces: string[] = [];
  const read = () => {
    const trace = String(traces.length + 1).padStart(32, '0');
    traces.push(trace);
    return server.get('/api/customers/7', { traceparent: `00-${trace}-${CALLER}-01` });
  };
  await until(async () => {
    await Promise.all(Array.from({ length: 8 }, read));
    return sent.some((text) => /transaction_read_only.*"customers"/s.test(text));
  });
  server.child.kill();
  await server.ended;

  for (const trace of traces) {
    const spans = collector.traces.filter((span) => span.trace === trace);
    expect(spans).toMatchObject([
      { name: 'SELECT', parent: spans[1]?.id },
      { name: 'GET /api/customers/{id}', parent: CALLER },
    ]);
  }
});

test.each(['refuses', 'never answers'])(
  'with a collector that %s, requests are answered and the stop is clean',
  async (fault) => {
    const url =
      fault === 'refuses'
        ? `http://127.0.0.1:${await freePort()}`
        : (await startCollector({ isSilent: true })).url;
    const app = withJobs(SQLITE, {
      OTEL_EXPORTER_OTLP_ENDPOINT: url,
      OTEL_BSP_SCHEDULE_DELAY: '10',
      OTEL_EXPORTER_OTLP_TIMEOUT: '1500',
    });
    const server = await startServer(app.folder, app.variables);
    await until(async () => {
      expect((await server.get('/api/customers')).status).toBe(200);
      return server.output.stdout.includes('Telemetry could not be exported');
    });
    server.child.kill();
    const { code, stdout } = await server.ended;
    expect([code, stdout.match(/could not be exported|did not close in time/g)]).toEqual([
      0,
      ['could not be exported'],
    ]);
  },
);

test('switched off, none of OpenTelemetry is loaded', async () => {
  const app = withJobs(SQLITE);
  const probe = `process.on('exit', () => console.log('LOADED', Object.keys(require.cache).some((file) => file.includes('@opentelemetry'))));`;
  writeFiles(app.folder, { 'probe.cjs': probe });
  const loads = async (variables: object) =>
    /LOADED (\w+)/.exec(
      (
        await run(
          app.folder,
          ['node', '-r', './probe.cjs', 'dist/app/cli.js', 'run', 'api', 'customers'],
          { ...app.variables, ...variables },
        )
      ).stdout,
    )![1];
  expect([
    await loads({ METRICS_PORT: '' }),
    await loads({ METRICS_PORT: '0', OTEL_SDK_DISABLED: 'true' }),
    await loads({ METRICS_PORT: '0' }),
  ]).toEqual(['false', 'false', 'true']);
});

test('a fetch has a span and passes the trace on, also behind middleware that loses the context', async () => {
  const [collector, service] = [await startCollector(), await startCollector()];
  const folder = kernelProject({
    dependencies: `(await import('./wiring/telemetry.js')).bindTelemetry(container, arguments[1]);`,
    middleware: `
      const outside = new (await import('node:async_hooks')).AsyncResource('socket');
      app.use((await import('keelson/telemetry')).ObserveRequests);
      app.use((request, response, next) => setImmediate(() => outside.runInAsyncScope(next)));`,
    routes: `router.get('/', async () => {
      const send = (url, headers) => fetch(url + '/v1/traces', { method: 'POST', headers });
      await send('${service.url}', { authorization: 'hush' });
      await send('${service.url}', { TraceParent: 'its own' });
      await send('http://127.0.0.1:${await freePort()}').catch(() => {});
      return 'done';
    });`,
  });
  // This signal's endpoint is all that is set.
  const server = await startServer(folder, {
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${collector.url}/v1/traces`,
  });
  expect((await server.get('/', { traceparent })).text).toBe('done');
  server.child.kill();
  await server.ended;

  const request = collector.traces.find(({ kind }) => kind === 2);
  const calls = collector.traces.filter(({ name }) => name === 'POST');
  const inRequest = { trace: TRACE, parent: request.id, kind: 3, 'server.address': '127.0.0.1' };
  expect(calls).toMatchObject(
    [false, false, true].map((hasFailed) => ({ ...inRequest, hasFailed })),
  );
  expect(service.headers.map((headers) => headers.traceparent)).toEqual([
    `00-${TRACE}-${calls[0].id}-01`,
    'its own',
  ]);
  expect([
    request['url.scheme'],
    collector.metrics,
    /hush|v1\/traces/.test(collector.bytes),
  ]).toEqual(['http', [], false]);
});

test.each([
  [{ OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'grpc' }, 'OTEL_EXPORTER_OTLP_TRACES_PROTOCOL is grpc'],
  [{ OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json' }, 'OTEL_EXPORTER_OTLP_PROTOCOL is http/json'],
  [{ OTEL_TRACES_EXPORTER: 'zipkin' }, 'Give otlp, or none'],
  [
    { OTEL_EXPORTER_OTLP_METRICS_ENDPOINT: 'collector:4318' },
    'METRICS_ENDPOINT must be an address',
  ],
])("beside one signal's endpoint, %j stops the start", async (variables, message) => {
  const app = withJobs(SQLITE, {
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: 'http://127.0.0.1:1/v1/traces',
    ...variables,
  });
  await expect(app.cli('check')).rejects.toThrow(message);
});
