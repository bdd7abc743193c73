import { injectable } from 'inversify';
import { narrowList } from 'keelson/database';
import { sql } from 'kysely';
import { CustomerInUse, EmailTaken } from '../../domain/customers/customer-errors.js';
import type { CustomerProfile } from '../../domain/customers/customer-profile.js';
import {
  CustomerRepository,
  type CustomerSearch,
} from '../../domain/customers/customer-repository.js';
import type { Customer } from '../../domain/customers/customer.js';
import type { Paged } from '../../domain/paging.js';
import { Database } from '../database/database.js';
import { selectPage } from '../database/select-page.js';
import { fold, LISTED_COLUMNS, toColumns, toCustomer } from './customers-table.js';

@injectable()
export class KyselyCustomerRepository extends CustomerRepository {
  constructor(private readonly database: Database) {
    super();
  }

  find(id: number): Promise<Customer | undefined> {
    return this.#find(id, { lock: false });
  }

  findForChange(id: number): Promise<Customer | undefined> {
    return this.#find(id, { lock: true });
  }

  search({ page, perPage, search = '', ...list }: CustomerSearch): Promise<Paged<Customer>> {
    const text = fold(search.trim());
    const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
    const matching = this.database.query
      .selectFrom('customers')
      .$if(text !== '', (query) =>
        query.where(
          sql<boolean>`(name_key like ${pattern} escape '!' or email_key like ${pattern} escape '!')`,
        ),
      );
    const narrowed = narrowList(this.database, matching.selectAll(), LISTED_COLUMNS, list);
    return selectPage(this.database, narrowed, { page, perPage }, toCustomer);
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
      .executeTakeFirst()
      .catch((error: unknown) => {
        throw Database.isForeignKeyViolation(error) ? new CustomerInUse(id) : error;
      });
    return numDeletedRows > 0;
  }

  async #find(id: number, { lock }: { lock: boolean }): Promise<Customer | undefined> {
    const query = this.database.query.selectFrom('customers').selectAll().where('id', '=', id);
    const row = await (lock ? query.forNoKeyUpdate() : query).executeTakeFirst();
    return row && toCustomer(row);
  }
}

/** The constraint decides, since a check beforehand would lose a race. */
function translate(error: unknown): never {
  throw Database.isUniqueViolation(error) ? new EmailTaken() : error;
}
