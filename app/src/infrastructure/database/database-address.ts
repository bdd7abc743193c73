export { databaseAddress, type DatabaseAddress } from 'keelson/database';
