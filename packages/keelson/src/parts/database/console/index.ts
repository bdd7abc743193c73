export { confirm } from './confirm.js';
export { MigrateCommand } from './migrate-command.js';
export { SeedDatabaseCommand } from './seed-database-command.js';
