export { CheckLocalesCommand } from './check-locales-command.js';
