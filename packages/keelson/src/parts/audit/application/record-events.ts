import { injectable } from 'inversify';
import { DomainEventListener, type DomainEvent } from '../../database/application/domain-events.js';
import { AuditTrail } from './audit-trail.js';

/** Gives each event that is published an entry. */
@injectable()
export class RecordEvents extends DomainEventListener {
  constructor(private readonly trail: AuditTrail) {
    super();
  }

  handle(event: DomainEvent): Promise<void> {
    return this.trail.record(event);
  }
}
