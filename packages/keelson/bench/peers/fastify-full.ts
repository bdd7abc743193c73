import { randomUUID } from 'node:crypto';
import helmet from '@fastify/helmet';
import Fastify, { LogController } from 'fastify';
import pg from 'pg';
import { batchingQuery, type Query } from './batching-pool.js';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
pg.types.setTypeParser(pg.types.builtins.INT8, Number);
pg.types.setTypeParser(pg.types.builtins.DATE, String);
const query: Query = process.env.BATCH_READS
  ? batchingQuery(pool)
  : (sql, values) => pool.query(sql, values);

const app = Fastify({
  logger: true,
  logController: new LogController({ disableRequestLogging: true }),
  requestIdHeader: 'x-request-id',
  genReqId: () => randomUUID(),
});
await app.register(helmet);
app.addHook('onRequest', (request, reply, done) => {
  reply.header('x-request-id', request.id);
  done();
});
app.addHook('onResponse', ({ log, method, url, ip }, reply, done) => {
  log.info({ status: reply.statusCode, milliseconds: reply.elapsedTime, ip }, `${method} ${url}`);
  done();
});

const integer = { type: 'integer' };
const text = { type: 'string' };
const customer = {
  type: 'object',
  properties: {
    id: integer,
    name: text,
    email: text,
    phoneType: integer,
    date: { type: ['string', 'null'] },
    isActive: { type: 'boolean' },
  },
};
const COLUMNS = 'id, name, email, phone_type as "phoneType", date, is_active as "isActive"';

app.get<{ Params: { name: string } }>('/hello/:name', (request) => `Hello, ${request.params.name}`);

app.get<{ Params: { id: number } }>(
  '/api/customers/:id',
  {
    schema: {
      params: { type: 'object', properties: { id: integer } },
      response: { 200: customer },
    },
  },
  async (request, reply) => {
    const { rows } = await query(`select ${COLUMNS} from customers where id = $1`, [
      request.params.id,
    ]);
    return rows[0] ?? reply.callNotFound();
  },
);

const querystring = {
  type: 'object',
  properties: {
    page: { ...integer, minimum: 1, default: 1 },
    perPage: { ...integer, minimum: 1, maximum: 100, default: 20 },
  },
};
const list = {
  type: 'object',
  properties: {
    items: { type: 'array', items: customer },
    page: integer,
    perPage: integer,
    total: integer,
  },
};
app.get<{ Querystring: { page: number; perPage: number } }>(
  '/api/customers',
  { schema: { querystring, response: { 200: list } } },
  async ({ query: { page, perPage } }) => {
    const counted = await query('select count(*) as total from customers');
    const { rows } = await query(
      `select ${COLUMNS} from customers order by id limit $1 offset $2`,
      [perPage, (page - 1) * perPage],
    );
    return { items: rows, page, perPage, total: counted.rows[0]?.total };
  },
);

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
