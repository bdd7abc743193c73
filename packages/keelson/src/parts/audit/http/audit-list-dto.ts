import { IsInt, Max, Min } from 'class-validator';
import { listDto } from '../../resources/http/list-dto.js';
import type { AuditEntry } from '../application/audit-trail.js';

class Paging {
  @IsInt()
  @Min(1)
  @Max(1_000_000_000)
  page: number = 1;

  @IsInt()
  @Min(1)
  @Max(100)
  perPage: number = 20;
}

/** The query of a list of entries. `search` looks in the names of the actor and of the subject. */
export class AuditListDto extends listDto<AuditEntry>(Paging, {
  at: 'datetime',
  userId: 'reference',
  action: 'string',
  subject: 'string',
  subjectId: 'string',
  requestId: 'string',
  organisationId: 'reference',
}) {}
