export * from './application/index.js';
export * from './http/index.js';

export { bindIsolation } from './infrastructure/bind-isolation.js';
export {
  declareOrganisationTables,
  declareSharedTables,
} from './infrastructure/declared-tables.js';
export { MemberNames } from './infrastructure/member-names.js';
export type { OrganisationRowOf } from './infrastructure/organisation-row.js';
export {
  addOrganisationReference,
  dropOrganisationReference,
  organisationTable,
  referenceWithinOrganisation,
} from './infrastructure/organisation-schema.js';
