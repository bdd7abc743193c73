import { injectable } from 'inversify';
import { Config } from '../../../index.js';
import { SchemaRepair } from '../application/schema-repair.js';
import { databaseAddress } from './database-address.js';
import { KyselyMigrator } from './kysely-migrator.js';

@injectable()
export class KyselySchemaRepair extends SchemaRepair {
  readonly target: string;

  constructor(
    private readonly migrator: KyselyMigrator,
    config: Config,
  ) {
    super();
    const address = databaseAddress(config);
    // A password may stand before the host or in the query.
    this.target =
      address.engine === 'sqlite' ? address.file : address.url.replace(/(?<=\/\/).*@|\?.*/g, '');
  }

  rebuild(): Promise<string[]> {
    return this.migrator.rebuild();
  }

  acceptEdits(): Promise<string[]> {
    return this.migrator.acceptEdits();
  }
}
