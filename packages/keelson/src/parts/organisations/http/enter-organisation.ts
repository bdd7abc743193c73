import { scopeOf, withinRequest } from '../../../exchange/request-id.js';
import type { Next, Request } from '../../../index.js';
import { withOrganisation } from '../../../logging/organisation-scope.js';
import { requestOf, requestScope } from '../../../logging/request-scope.js';
import { checkedId } from '../application/checked-id.js';

/** For a guard: the rest of the request, its streamed reply and its log lines too, belongs to this organisation. */
export function enterOrganisation(request: Request, id: number, next: Next): Promise<unknown> {
  const scope = scopeOf(request);
  scope.organisation = checkedId(id, 'enterOrganisation');
  // Middleware before the guard may have opened a scope of its own, which is kept.
  return requestOf(requestScope.getStore()) === scope
    ? withOrganisation(id, next)
    : withinRequest(request, next);
}
