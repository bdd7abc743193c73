export { Database } from 'keelson/database';
