import { RecordSource } from './record-source.js';
import type { Services } from './use-cases.js';
import type { Stored } from './repository.js';

/** Where a resource's own rules go. Each hook runs in the write's transaction, and throws to take it back. */
export abstract class RecordHooks<
  Entity extends Stored & Fields,
  Fields,
  User = unknown,
> extends RecordSource<User> {
  /** Gives the fields that the application sets, such as a total, for each addition and change. It runs after the policy. */
  protected beforeSave(
    fields: Fields,
    stored?: Entity,
  ): Partial<Fields> | Promise<Partial<Fields>> {
    return {};
  }

  /** Sees what is about to be stored, for each addition and change. Throw to refuse it. */
  protected check(fields: Fields, stored?: Entity): void | Promise<void> {}

  /** Follows each addition and change. For a change, `stored` is the record as it was. */
  protected afterSave(saved: Entity, stored?: Entity): void | Promise<void> {}

  protected afterRemove(stored: Entity): void | Promise<void> {}

  /** @internal A hook is looked up when it runs, so a subclass may also write it as a property. */
  protected hooks(): Pick<
    Services<Entity, Fields, User>,
    'beforeSave' | 'check' | 'afterSave' | 'afterRemove'
  > {
    return {
      beforeSave: (fields, stored) => this.beforeSave(fields, stored),
      check: (fields, stored) => this.check(fields, stored),
      afterSave: (saved, stored) => this.afterSave(saved, stored),
      afterRemove: (stored) => this.afterRemove(stored),
    };
  }
}
