export { postgresDialect } from 'keelson/database';
