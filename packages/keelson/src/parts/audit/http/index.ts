export { AuditListDto } from './audit-list-dto.js';
export { AuditLog, type AuditLogPage } from './audit-log.js';
export { presentHistory, type HistoryEntryJson } from './present-history.js';
export { trackActor } from './track-actor.js';
