import type { History } from './history.js';
import type { RecordCatalog } from './record-catalog.js';
import { RecordHooks } from './record-hooks.js';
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
  type TransitionOptions,
  type UseCases,
} from './use-cases.js';

/** The plain use cases of a resource without a policy. */
export abstract class OpenRecords<Entity extends Stored & Fields, Fields> extends RecordHooks<
  Entity,
  Fields
> {
  /** @internal */
  readonly isGuarded = false;
  readonly #plain: PlainUseCases<Entity, Fields, undefined>;
  /** @internal */
  readonly description: RecordDescription;
  /** @internal */
  readonly isAudited: boolean;

  constructor(
    repository: Repository<Entity, Fields>,
    catalog: RecordCatalog,
    transactions?: Atomic,
  ) {
    super();
    this.description = repository.description;
    this.isAudited = repository.history !== undefined;
    const services = { repository, catalog, transactions, ...this.hooks() };
    this.#plain = new PlainUseCases(services, undefined);
  }

  list(query: ListQuery): Promise<Paged<Entity>> {
    return this.#plain.list(query);
  }

  find(id: number): Promise<Entity> {
    return this.#plain.find(id);
  }

  add(fields: Fields): Promise<Entity> {
    return this.#plain.add(fields);
  }

  /** Reads and writes under a lock, so that two changes at the same moment both hold. */
  change(
    id: number,
    changes: Partial<Fields>,
    precondition?: Precondition<Entity>,
  ): Promise<Entity> {
    return this.#plain.change(id, changes, precondition);
  }

  /** A step such as sending or approving. `decide` gives the changes under the lock. */
  transition(
    id: number,
    decide: Decision<Entity, Fields>,
    options?: TransitionOptions<Entity>,
  ): Promise<Entity> {
    return this.#plain.transition(id, decide, options);
  }

  remove(id: number, precondition?: Precondition<Entity>): Promise<void> {
    return this.#plain.remove(id, precondition);
  }

  /** A page of an audited record's history, also after its deletion. */
  history(id: number, paging: HistoryPaging): Promise<History<Entity>> {
    const isOverridden = this.find !== OpenRecords.prototype.find;
    return this.#plain.history(id, paging, isOverridden ? () => this.find(id) : undefined);
  }

  names(query: NameQuery): Promise<Named[]> {
    return this.#plain.names(query);
  }

  /** @internal */
  async mayWrite(): Promise<boolean> {
    return true;
  }

  /** @internal */
  allOrNothing<T>(work: (noteAdded: (id: number) => void) => Promise<T>): Promise<T> {
    return this.#plain.allOrNothing(work);
  }

  /** @internal For the pages. */
  onBehalfOf(): UseCases<Entity, Fields> {
    return this;
  }
}
