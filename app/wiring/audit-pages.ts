import type { Router } from '#kernel';
import { requireRole } from '../src/http/accounts/require-role.js';
import { ShowAuditAction } from '../src/http/audit/pages/show-audit-action.js';

export function auditPages(router: Router): void {
  router
    .get('/admin/audit', ShowAuditAction)
    .name('auditPages.list')
    .middleware(requireRole('admin'))
    .describe({ hidden: true });
}
