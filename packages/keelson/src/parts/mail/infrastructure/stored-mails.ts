import { injectable } from 'inversify';
import { Database } from '../../database/infrastructure/database.js';
import type { Message } from '../application/message.js';

declare module '../../database/infrastructure/tables.js' {
  interface Tables {
    keelson_mails: { id: string; message: string };
    keelson_mail_jobs: { job_id: string; mail_id: string };
  }
}

/** Well within either engine's limit on parameters. */
const BATCH = 1000;

/** Holds a mail once for all of its recipients' jobs, until the last of them has gone. */
@injectable()
export class StoredMails {
  constructor(private readonly database: Database) {}

  async add(id: string, json: string, jobIds: readonly string[]): Promise<void> {
    const { query } = this.database;
    await query.insertInto('keelson_mails').values({ id, message: json }).execute();
    for (const batch of batchesOf(jobIds))
      await query
        .insertInto('keelson_mail_jobs')
        .values(batch.map((jobId) => ({ job_id: jobId, mail_id: id })))
        .execute();
  }

  /** Undefined once the job has been released. */
  async findByJob(jobId: string): Promise<Message | undefined> {
    const row = await this.database.query
      .selectFrom('keelson_mail_jobs')
      .innerJoin('keelson_mails', 'id', 'mail_id')
      .select('message')
      .where('job_id', '=', jobId)
      .executeTakeFirst();
    return row && (JSON.parse(row.message) as Message);
  }

  /** No transaction, so that of two jobs that end together, the later one sees that both have. */
  async release(jobIds: readonly string[]): Promise<void> {
    const { query } = this.database;
    for (const batch of batchesOf(jobIds))
      await query.deleteFrom('keelson_mail_jobs').where('job_id', 'in', batch).execute();
    const jobs = query.selectFrom('keelson_mail_jobs').select('job_id');
    await query
      .deleteFrom('keelson_mails')
      .where(({ not, exists, ref }) => not(exists(jobs.where('mail_id', '=', ref('id')))))
      .execute();
  }
}

function* batchesOf(ids: readonly string[]): Generator<string[]> {
  for (let first = 0; first < ids.length; first += BATCH) yield ids.slice(first, first + BATCH);
}
