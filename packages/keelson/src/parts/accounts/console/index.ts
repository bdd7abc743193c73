export { readPassword } from './read-password.js';
