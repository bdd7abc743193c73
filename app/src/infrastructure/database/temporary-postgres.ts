export { TemporaryPostgres } from 'keelson/database';
