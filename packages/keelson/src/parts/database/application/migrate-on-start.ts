import { injectable, multiInject, optional } from 'inversify';
import { Logger } from '../../../index.js';
import { LibrarySchema } from './library-schema.js';
import { migrationWarnings } from './migration-warnings.js';
import { Migrator } from './migrator.js';

@injectable()
export class MigrateOnStart {
  constructor(
    private readonly migrator: Migrator,
    private readonly logger: Logger,
    @multiInject(LibrarySchema) @optional() private readonly libraries: LibrarySchema[] = [],
  ) {}

  async run(): Promise<void> {
    for (const name of await this.migrator.up()) this.logger.info(`Applied the migration ${name}`);
    for (const library of this.libraries) await library.install();

    const migrations = await this.migrator.status();
    for (const warning of migrationWarnings(migrations)) this.logger.warn(warning);

    // In a rolling deploy the old code meets the new schema, and has to go on serving.
    const newer = migrations.filter(({ state }) => state === 'newer');
    if (newer.length > 0)
      this.logger.warn('The database is newer than this code.', {
        migrations: newer.map(({ name }) => name),
      });
  }
}
