export { Migration, SchemaChange } from 'keelson/database';
