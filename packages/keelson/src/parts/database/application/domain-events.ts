import { Container, injectable } from 'inversify';
import type { Changes } from '../../resources/application/history.js';
import { Transactions } from './transactions.js';

/** Something that has been done to one thing. */
export interface DomainEvent {
  /** In the past tense: `added`, `changed`, `deleted`, or one of your own, such as `sent_by_mail`. */
  readonly action: string;
  /** The kind of thing, in the plural. For a resource it is the table: `invoices`. */
  readonly subject: string;
  readonly subjectId: number | string;
  /** What people know the thing by. */
  readonly subjectName?: string | null;
  readonly changes?: Changes;
  /** Who did it, where no user is signed in. */
  readonly userId?: number;
  /** It concerns no organisation, even if one is the current one. */
  readonly isGlobal?: boolean;
}

/** Hears of each event, inside the transaction of its change. Throwing takes that back. Add one with one more binding. */
export abstract class DomainEventListener {
  abstract handle(event: DomainEvent): Promise<void> | void;
}

/** Tells every bound DomainEventListener. Without one, it costs nothing. */
@injectable()
export class DomainEvents {
  // The listeners are fetched late, since one may itself need what publishes.
  constructor(
    private readonly container: Container,
    private readonly transactions: Transactions,
  ) {}

  /** Call it inside the change's transaction. */
  async publish(event: DomainEvent): Promise<void> {
    for (const listener of await this.container.getAllAsync(DomainEventListener))
      await listener.handle(event);
  }

  /** Makes a change and publishes its event, in one transaction. */
  publishWith<T>(change: () => Promise<T>, eventOf: (result: T) => DomainEvent): Promise<T> {
    if (!this.container.isBound(DomainEventListener)) return change();
    return this.transactions.run(async () => {
      const result = await change();
      await this.publish(eventOf(result));
      return result;
    });
  }
}
