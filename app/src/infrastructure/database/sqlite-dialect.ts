export { sqliteDialect } from 'keelson/database';
