export { DatabaseUnavailable } from 'keelson/database/application';
