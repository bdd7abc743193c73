import { injectable } from 'inversify';
import { sql } from 'kysely';
import { EmailTaken } from '../../domain/customers/customer-errors.js';
import type { CustomerProfile } from '../../domain/customers/customer-profile.js';
import {
  CustomerRepository,
  type CustomerSearch,
} from '../../domain/customers/customer-repository.js';
import type { Customer } from '../../domain/customers/customer.js';
import { Database } from '../database/database.js';
import { fold, toColumns, toCustomer } from './customers-table.js';

@injectable()
export class KyselyCustomerRepository extends CustomerRepository {
  constructor(private readonly database: Database) {
    super();
  }

  find(id: number): Promise<Customer | undefined> {
    return this.#find(id, { lock: false });
  }

  findForChange(id: number): Promise<Customer | undefined> {
    // On SQLite the transaction already holds the only write lock.
    return this.#find(id, { lock: this.database.engine === 'postgres' });
  }

  async search({
    page,
    perPage,
    search = '',
  }: CustomerSearch): Promise<{ items: Customer[]; total: number }> {
    const text = fold(search.trim());
    const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
    const matching = this.database.query
      .selectFrom('customers')
      .$if(text !== '', (query) =>
        query.where(
          sql<boolean>`(name_key like ${pattern} escape '!' or email_key like ${pattern} escape '!')`,
        ),
      );

    const { total } = await matching
      .select(({ fn }) => fn.countAll<number>().as('total'))
      .executeTakeFirstOrThrow();
    const rows = await matching
      .selectAll()
      .orderBy('id')
      .limit(perPage)
      .offset((page - 1) * perPage)
      .execute();
    return { items: rows.map(toCustomer), total };
  }

  async add(profile: CustomerProfile, registeredAt: Date): Promise<Customer> {
    const values = { ...toColumns(profile), registered_at: registeredAt };
    return toCustomer(
      await this.database.query
        .insertInto('customers')
        .values(values)
        .returningAll()
        .executeTakeFirstOrThrow()
        .catch(translate),
    );
  }

  addWithId({ id, profile, registeredAt }: Customer): Promise<void> {
    return this.database.run(async () => {
      const { query, engine } = this.database;
      if (engine === 'postgres') {
        // SQLite moves its counter by itself. Here the lock keeps `add` from drawing an id meanwhile.
        await sql`lock table customers in share row exclusive mode`.execute(query);
        await sql`select setval('customers_id_seq', greatest(${id}, last_value)) from customers_id_seq`.execute(
          query,
        );
      }
      await query
        .insertInto('customers')
        .values({ id, ...toColumns(profile), registered_at: registeredAt })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(toColumns(profile)))
        .execute()
        .catch(translate);
    });
  }

  async update({ id, profile }: Customer): Promise<void> {
    await this.database.query
      .updateTable('customers')
      .set(toColumns(profile))
      .where('id', '=', id)
      .execute()
      .catch(translate);
  }

  async remove(id: number): Promise<boolean> {
    const { numDeletedRows } = await this.database.query
      .deleteFrom('customers')
      .where('id', '=', id)
      .executeTakeFirst();
    return numDeletedRows > 0;
  }

  async #find(id: number, { lock }: { lock: boolean }): Promise<Customer | undefined> {
    const query = this.database.query.selectFrom('customers').selectAll().where('id', '=', id);
    const row = await (lock ? query.forUpdate() : query).executeTakeFirst();
    return row && toCustomer(row);
  }
}

/** The constraint decides, since a check beforehand would lose a race. */
function translate(error: unknown): never {
  throw Database.isUniqueViolation(error) ? new EmailTaken() : error;
}
