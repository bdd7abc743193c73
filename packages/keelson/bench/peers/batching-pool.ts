import type pg from 'pg';

export type Query = (sql: string, values?: unknown[]) => Promise<{ rows: pg.QueryResultRow[] }>;

/** Keelson's own batch, so that both sides talk to the server in the same way. */
const BATCH = '../../../dist/parts/database/infrastructure/postgres/batching/read-batch.js';
const { ReadBatch } = await import(new URL(BATCH, import.meta.url).href);

/** Sends each turn's reads together. Those that a batch does not answer are sent alone. */
export function batchingQuery(pool: pg.Pool): Query {
  const statements = new Map<string, { sql: string }>();
  let waiting: { sendAlone: () => void }[] = [];

  async function flush(): Promise<void> {
    const reads = waiting;
    waiting = [];
    if (reads.length === 1) return reads[0]?.sendAlone();
    const client = await pool.connect();
    const batch = new ReadBatch(reads, (type: number) => client.getTypeParser(type));
    client.query(batch);
    await batch.ended;
    for (const read of batch.unanswered) read.sendAlone();
    client.release();
  }

  return (sql, values = []) =>
    new Promise((resolve, reject) => {
      if (waiting.length === 0) setImmediate(() => void flush());
      if (!statements.has(sql)) statements.set(sql, { sql });
      const read = {
        statement: statements.get(sql),
        values: values.map(String),
        settle: (rows: pg.QueryResultRow[]) => resolve({ rows }),
        sendAlone: () => void pool.query(sql, values).then(resolve, reject),
      };
      waiting.push(read);
    });
}
