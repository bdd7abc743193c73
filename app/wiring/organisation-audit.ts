import type { Router } from '#kernel';
import { MANAGERS } from '../src/domain/organisations/roles.js';
import { ListAuditAction } from '../src/http/audit/list-audit-action.js';
import { requireMember } from '../src/http/organisations/require-member.js';

export function organisationAuditApi(router: Router): void {
  router
    .get('/api/organisations/{organisationId:\\d+}/audit', ListAuditAction)
    .name('organisationAudit.list')
    .middleware(requireMember(...MANAGERS));
}
