import { injectable } from 'inversify';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';
import type { Organisation } from '../../domain/organisations/organisation.js';
import { Database } from '../database/database.js';

@injectable()
export class KyselyOrganisationRepository extends OrganisationRepository {
  constructor(private readonly database: Database) {
    super();
  }

  add(name: string): Promise<Organisation> {
    return this.database.query
      .insertInto('organisations')
      .values({ name })
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  find(id: number): Promise<Organisation | undefined> {
    return this.database.query
      .selectFrom('organisations')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
  }

  list(): Promise<Organisation[]> {
    return this.database.query.selectFrom('organisations').selectAll().orderBy('id').execute();
  }

  async rename(id: number, name: string): Promise<void> {
    await this.database.query
      .updateTable('organisations')
      .set({ name })
      .where('id', '=', id)
      .execute();
  }

  async lock(id: number): Promise<void> {
    await this.database.query
      .selectFrom('organisations')
      .select('id')
      .where('id', '=', id)
      .forNoKeyUpdate()
      .execute();
  }
}
