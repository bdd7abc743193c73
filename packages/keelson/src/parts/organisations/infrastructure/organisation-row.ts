import type { Generated } from 'kysely';
import type { RowOf } from '../../database/infrastructure/records/stored-values.js';

/** `RowOf` for an organisation's table. An insert leaves `organisation_id` out. */
export type OrganisationRowOf<Table extends { readonly columns: object }> = RowOf<Table> & {
  organisation_id: Generated<number>;
};
