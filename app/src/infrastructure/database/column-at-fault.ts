export { columnAtFault } from 'keelson/database';
