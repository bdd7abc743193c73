export type { Tables } from 'keelson/database';
