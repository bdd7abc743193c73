import { AuditTrail, type AuditEntry } from 'keelson/audit/application';
import { AuditListDto } from 'keelson/audit/http';
import { Handler } from '#kernel';
import type { Paged } from '../../domain/paging.js';

export class ListAuditAction {
  /** List who did what, newest first. */
  @Handler()
  invoke(listDto: AuditListDto, trail: AuditTrail): Promise<Paged<AuditEntry>> {
    return trail.list(listDto);
  }
}
