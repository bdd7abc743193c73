export { MigrateOnStart } from 'keelson/database/application';
