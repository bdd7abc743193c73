export { LibrarySchema } from 'keelson/database/application';
