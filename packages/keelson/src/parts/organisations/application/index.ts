export { IsolationError } from './isolation-error.js';
export { OrganisationRecords } from './organisation-records.js';
export { Organisations } from './organisations.js';
