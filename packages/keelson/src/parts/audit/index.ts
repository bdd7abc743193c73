export * from './application/index.js';
export * from './http/index.js';

export { PruneAuditCommand } from './console/prune-audit-command.js';
export { AuditedRepository } from './infrastructure/audited-repository.js';
export { CreateAuditEntries } from './infrastructure/create-audit-entries.js';
export { KyselyAuditTrail } from './infrastructure/kysely-audit-trail.js';
