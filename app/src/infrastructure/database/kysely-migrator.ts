export { KyselyMigrator } from 'keelson/database';
