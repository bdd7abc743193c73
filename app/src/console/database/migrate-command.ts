export { MigrateCommand } from 'keelson/database/console';
