import { injectable } from 'inversify';
import { DomainEventListener, type DomainEvent } from '../../database/application/domain-events.js';
import { FileLedger } from './file-ledger.js';

/** An organisation's records are deleted by the database, past their repositories. The sweep then removes their files. */
@injectable()
export class DeleteOwnedFiles extends DomainEventListener {
  constructor(private readonly ledger: FileLedger) {
    super();
  }

  async handle({ action, subject, subjectId }: DomainEvent): Promise<void> {
    if (action === 'deleted' && subject === 'organisations' && typeof subjectId === 'number')
      await this.ledger.markDeleted('owner', subjectId);
  }
}
