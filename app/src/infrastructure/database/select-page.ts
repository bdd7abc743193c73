export { selectPage } from 'keelson/database';
