export { Transactions } from 'keelson/database/application';
