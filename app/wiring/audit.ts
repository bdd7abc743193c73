import type { Container } from 'inversify';
import {
  AuditTrail,
  CreateAuditEntries,
  KyselyAuditTrail,
  PruneAuditCommand,
  RecordEvents,
  trackActor,
} from 'keelson/audit';
import { DomainEventListener } from 'keelson/database';
import { Command, type Application, type Router } from '#kernel';
import { requireRole } from '../src/http/accounts/require-role.js';
import { ListAuditAction } from '../src/http/audit/list-audit-action.js';
import { Migration } from '../src/infrastructure/database/migration.js';

export function bindAudit(container: Container): void {
  container.bind(AuditTrail).to(KyselyAuditTrail);
  container.bind(DomainEventListener).to(RecordEvents);
  container.bind(Migration).to(CreateAuditEntries);
  container.bind(Command).to(PruneAuditCommand);
}

export function trackActors(app: Application): void {
  app.use(trackActor());
}

export function auditApi(router: Router): void {
  router
    .get('/api/admin/audit', ListAuditAction)
    .name('audit.list')
    .middleware(requireRole('admin'));
}
