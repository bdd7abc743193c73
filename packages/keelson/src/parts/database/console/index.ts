export { confirm } from './confirm.js';
export { MigrateCommand } from './migrate-command.js';
