export { Migrator, type MigrationStatus } from 'keelson/database/application';
