import type { History } from './history.js';
import type { RecordCatalog } from './record-catalog.js';
import { RecordHooks } from './record-hooks.js';
import type { Actors } from './record-source.js';
import type {
  Decision,
  ListQuery,
  Named,
  NameQuery,
  Paged,
  RecordDescription,
  Repository,
  Stored,
} from './repository.js';
import {
  PlainUseCases,
  type Atomic,
  type HistoryPaging,
  type Precondition,
  type RecordPolicy,
  type TransitionOptions,
  type UseCases,
} from './use-cases.js';

/** The plain use cases of a resource with a policy. A record that the policy hides is not found. */
export abstract class GuardedRecords<
  Entity extends Stored & Fields,
  Fields,
  User,
> extends RecordHooks<Entity, Fields, User> {
  /** @internal */
  readonly isGuarded = true;
  readonly #as: (user: User) => PlainUseCases<Entity, Fields, User>;
  /** @internal */
  readonly description: RecordDescription;
  /** @internal */
  readonly isAudited: boolean;

  constructor(
    repository: Repository<Entity, Fields>,
    policy: RecordPolicy<Fields, User>,
    catalog: RecordCatalog,
    transactions: Atomic,
  ) {
    super();
    this.description = repository.description;
    this.isAudited = repository.history !== undefined;
    const services = { repository, policy, catalog, transactions, ...this.hooks() };
    this.#as = (user) => new PlainUseCases(services, user, this.actorsOf(user));
  }

  async list(user: User, query: ListQuery): Promise<Paged<Entity>> {
    return this.#as(user).list(query);
  }

  async find(user: User, id: number): Promise<Entity> {
    return this.#as(user).find(id);
  }

  async add(user: User, fields: Fields): Promise<Entity> {
    return this.#as(user).add(fields);
  }

  /** Reads and writes under a lock, so that two changes at the same moment both hold. */
  async change(
    user: User,
    id: number,
    changes: Partial<Fields>,
    precondition?: Precondition<Entity>,
  ): Promise<Entity> {
    return this.#as(user).change(id, changes, precondition);
  }

  /** A step such as sending or approving. `decide` gives the changes under the lock, and the policy is not asked about them. */
  async transition(
    user: User,
    id: number,
    decide: Decision<Entity, Fields>,
    options?: TransitionOptions<Entity>,
  ): Promise<Entity> {
    return this.#as(user).transition(id, decide, options);
  }

  async remove(user: User, id: number, precondition?: Precondition<Entity>): Promise<void> {
    return this.#as(user).remove(id, precondition);
  }

  /** A page of an audited record's history, for whoever may see the record, or could when it was deleted. */
  async history(user: User, id: number, paging: HistoryPaging): Promise<History<Entity>> {
    const isOverridden = this.find !== GuardedRecords.prototype.find;
    return this.#as(user).history(id, paging, isOverridden ? () => this.find(user, id) : undefined);
  }

  async names(query: NameQuery, user: User): Promise<Named[]> {
    return this.#as(user).names(query);
  }

  /** @internal For the pages. It goes through the methods that a subclass may have overridden. */
  onBehalfOf(user: User): UseCases<Entity, Fields> {
    const plain = this.#as(user);
    return {
      list: (query) => this.list(user, query),
      find: (id) => this.find(user, id),
      add: (fields) => this.add(user, fields),
      change: (id, changes, precondition) => this.change(user, id, changes, precondition),
      remove: (id, precondition) => this.remove(user, id, precondition),
      history: (id, paging) => this.history(user, id, paging),
      mayWrite: (fields) => plain.mayWrite(fields),
      allOrNothing: (work) => plain.allOrNothing(work),
    };
  }

  /** @internal A reference's target may take another actor than this resource does. */
  protected actorsOf(user: User): Actors {
    return { user };
  }
}
