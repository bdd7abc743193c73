export type { History, HistoryEntry } from '../../resources/application/history.js';
export { AuditTrail, type AuditEntry } from './audit-trail.js';
export { changesBetween } from './changes.js';
export { RecordEvents } from './record-events.js';
