export { Transactions, type TransactionOptions } from 'keelson/database/application';
