export { enterOrganisation } from './enter-organisation.js';
