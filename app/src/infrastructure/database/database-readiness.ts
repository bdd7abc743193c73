export { DatabaseReadiness } from 'keelson/database';
