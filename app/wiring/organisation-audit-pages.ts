import type { Router } from '#kernel';
import { MANAGERS } from '../src/domain/organisations/roles.js';
import { ShowAuditAction } from '../src/http/audit/pages/show-audit-action.js';
import { requireMember } from '../src/http/organisations/require-member.js';

export function organisationAuditPages(router: Router): void {
  router
    .get('/organisations/{organisationId:\\d+}/audit', ShowAuditAction)
    .name('organisationAuditPages.list')
    .middleware(requireMember(...MANAGERS))
    .describe({ hidden: true });
}
