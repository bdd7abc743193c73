// The current organisation is kept with the request's id, so that it follows the request wherever that does.

import { requestScope, withScope, type OrganisationScope } from './request-scope.js';

export function currentOrganisation(): OrganisationScope | undefined {
  return requestScope.getStore()?.organisation;
}

/** Undefined across organisations too. */
export function currentOrganisationId(): number | undefined {
  const organisation = currentOrganisation();
  return organisation === 'across' ? undefined : organisation;
}

export function withOrganisation<T>(organisation: OrganisationScope | undefined, work: () => T): T {
  return currentOrganisation() === organisation ? work() : withScope({ organisation }, work);
}
