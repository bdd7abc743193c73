import { withDefaultUser } from '../../../logging/actor-scope.js';
import type { History } from './history.js';
import type { RecordCatalog } from './record-catalog.js';
import { RecordForbidden, RecordNotFound } from './record-errors.js';
import type { Actors } from './record-source.js';
import type {
  Decision,
  ListQuery,
  Named,
  NameQuery,
  Paged,
  Repository,
  Stored,
} from './repository.js';
import { withChanges, withDecision } from './with-changes.js';

/** It sees the stored record under its lock, and throws to stop a change or a deletion. */
export type Precondition<Entity> = (stored: Entity) => void;

/** What `transition` takes besides its function. */
export interface TransitionOptions<Entity> {
  /** Asked before the policy, so that a user with a stale page is told of the change. */
  readonly precondition?: Precondition<Entity>;
  /** Whether the user may take this step. By default the policy's `mayWrite` decides, for the stored record. */
  readonly allowedIf?: (stored: Entity) => boolean | Promise<boolean>;
}

/** Who may do what with a resource's records. */
export interface RecordPolicy<Fields, User> {
  visibleTo(user: User): Partial<Fields> | Promise<Partial<Fields>>;
  mayWrite(user: User, fields: Fields): boolean | Promise<boolean>;
}

/** The project's `Transactions`. A resource that is kept in memory has none. */
export interface Atomic {
  run<T>(work: () => Promise<T>): Promise<T>;
}

/** A resource's use cases on behalf of one user, or of nobody. */
export interface UseCases<Entity, Fields> {
  list(query: ListQuery): Promise<Paged<Entity>>;
  find(id: number): Promise<Entity>;
  add(fields: Fields): Promise<Entity>;
  change(
    id: number,
    changes: Partial<Fields>,
    precondition?: Precondition<Entity>,
  ): Promise<Entity>;
  remove(id: number, precondition?: Precondition<Entity>): Promise<void>;
  mayWrite(fields: Fields): Promise<boolean>;
  history(id: number, paging: HistoryPaging): Promise<History<Entity>>;
  /** Runs additions as one. `work` names each, for a resource without transactions to take back. */
  allOrNothing<T>(work: (noteAdded: (id: number) => void) => Promise<T>): Promise<T>;
}

export type HistoryPaging = Pick<ListQuery, 'page' | 'perPage'>;

export interface Services<Entity extends Stored, Fields, User> {
  readonly repository: Repository<Entity, Fields>;
  readonly catalog: RecordCatalog;
  readonly transactions: Atomic | undefined;
  readonly policy?: RecordPolicy<Fields, User>;
  beforeSave(fields: Fields, stored?: Entity): Partial<Fields> | Promise<Partial<Fields>>;
  check(fields: Fields, stored?: Entity): void | Promise<void>;
  afterSave(saved: Entity, stored?: Entity): void | Promise<void>;
  afterRemove(stored: Entity): void | Promise<void>;
}

/** What every resource does the same way: the policy, the lock and the references. */
export class PlainUseCases<Entity extends Stored & Fields, Fields, User> implements UseCases<
  Entity,
  Fields
> {
  constructor(
    private readonly services: Services<Entity, Fields, User>,
    private readonly user: User,
    private readonly actors: Actors = { user },
  ) {
    if (services.policy && !user)
      throw new Error(
        `The ${this.#one} has a policy, and no ${'member' in actors ? 'member was given. Put requireMember()' : 'user was given. Put RequireUser'} before the route.`,
      );
  }

  async list(query: ListQuery): Promise<Paged<Entity>> {
    return this.services.repository.list(query, await this.#scope());
  }

  async names(query: NameQuery): Promise<Named[]> {
    return this.services.repository.names(query, await this.#scope());
  }

  async find(id: number): Promise<Entity> {
    const record = await this.services.repository.find(id, await this.#scope());
    if (!record) throw new RecordNotFound(this.#one, id);
    return record;
  }

  async add(fields: Fields): Promise<Entity> {
    const ahead = this.services.repository.storingAhead?.(fields as object);
    // Asked again under the lock, but a refused file should not even reach the store.
    if (ahead) await this.#checkWritable(fields);
    return this.#atomically(async () => {
      await this.#checkWritable(fields);
      const added = await this.services.repository.add(await this.#admit(fields));
      await this.services.afterSave(added);
      return added;
    }, ahead);
  }

  async change(
    id: number,
    changes: Partial<Fields>,
    precondition?: Precondition<Entity>,
  ): Promise<Entity> {
    const ahead = this.services.repository.storingAhead?.(changes);
    if (ahead) await this.#checkWritable(await this.find(id));
    return this.#atomically(async () => {
      const stored = await this.#lockToWrite(id, precondition);
      const changed = { ...(await withDecision(stored, () => changes)), id };
      await this.#checkWritable(changed);
      return this.#update(changed, stored);
    }, ahead);
  }

  transition(
    id: number,
    decide: Decision<Entity, Fields>,
    { precondition, allowedIf = (stored) => this.mayWrite(stored) }: TransitionOptions<Entity> = {},
  ): Promise<Entity> {
    return this.#atomically(async () => {
      const stored = await this.#lock(id);
      await checkPrecondition(precondition, stored);
      if (!(await allowedIf(stored))) throw new RecordForbidden(this.#one);
      return this.#update({ ...(await withDecision(stored, decide)), id }, stored);
    });
  }

  remove(id: number, precondition?: Precondition<Entity>): Promise<void> {
    return this.#atomically(async () => {
      const stored = await this.#lockToWrite(id, precondition);
      await this.services.repository.remove(id);
      await this.services.afterRemove(stored);
    });
  }

  /** `find` is the subclass's. Where that has rules of its own, nothing says who may see a deleted record. */
  async history(
    id: number,
    { page, perPage }: HistoryPaging,
    find?: () => Promise<Entity>,
  ): Promise<History<Entity>> {
    const { repository } = this.services;
    if (!repository.history)
      throw new Error(
        `The ${this.#one} keeps no history. Run "npm run generate -- field NAME --audited", or let its repository extend AuditedRepository.`,
      );
    const scope = await this.#scope();
    const record = find
      ? await find()
      : ((await repository.find(id, scope)) ?? (await repository.findDeleted?.(id, scope)));
    if (!record) throw new RecordNotFound(this.#one, id);
    return { ...(await repository.history(id, { page, perPage })), record };
  }

  async allOrNothing<T>(work: (noteAdded: (id: number) => void) => Promise<T>): Promise<T> {
    const { transactions, repository } = this.services;
    if (transactions) return transactions.run(() => work(() => {}));
    const added: number[] = [];
    try {
      return await work((id) => added.push(id));
    } catch (error) {
      for (const id of added.toReversed()) await repository.remove(id);
      throw error;
    }
  }

  async mayWrite(fields: Fields): Promise<boolean> {
    const { policy } = this.services;
    return !policy || Boolean(await policy.mayWrite(this.user, fields));
  }

  get #one(): string {
    return this.services.repository.description.one;
  }

  async #lock(id: number): Promise<Entity> {
    const stored = await this.services.repository.findForChange(id, await this.#scope());
    if (!stored) throw new RecordNotFound(this.#one, id);
    return stored;
  }

  async #lockToWrite(id: number, precondition: Precondition<Entity> | undefined): Promise<Entity> {
    const stored = await this.#lock(id);
    await this.#checkWritable(stored);
    await checkPrecondition(precondition, stored);
    return stored;
  }

  async #update(changed: Entity, stored: Entity): Promise<Entity> {
    const saved = await this.services.repository.update(await this.#admit(changed, stored), stored);
    await this.services.afterSave(saved, stored);
    return saved;
  }

  /** Gives the fields as they are to be stored. */
  async #admit<Given extends Fields>(given: Given, stored?: Entity): Promise<Given> {
    const { repository, catalog } = this.services;
    await catalog.checkReferences(repository.description, this.actors, given, stored);
    const fields = withChanges(given, await this.services.beforeSave(given, stored));
    await this.services.check(fields, stored);
    return fields;
  }

  async #checkWritable(fields: Fields): Promise<void> {
    if (!(await this.mayWrite(fields))) throw new RecordForbidden(this.#one);
  }

  async #scope(): Promise<Partial<Fields>> {
    const { policy } = this.services;
    const scope = policy ? await policy.visibleTo(this.user) : {};
    if (typeof scope === 'object' && scope !== null && !Array.isArray(scope)) return scope;
    throw new TypeError(
      `visibleTo() of the ${this.#one} must give the values to filter by, or {} for all.`,
    );
  }

  #atomically<T>(
    work: () => Promise<T>,
    around?: <Result>(run: () => Promise<Result>) => Promise<Result>,
  ): Promise<T> {
    const { transactions, repository } = this.services;
    const inTransaction = (): Promise<T> => transactions?.run(work) ?? work();
    const run = (): Promise<T> => around?.(inTransaction) ?? inTransaction();
    return repository.history ? withDefaultUser(this.actors.user, run) : run();
  }
}

/** Its result is awaited, so that an async one cannot let its refusal slip. */
function checkPrecondition<Entity>(
  precondition: Precondition<Entity> | undefined,
  stored: Entity,
): Promise<void> {
  return Promise.resolve(precondition?.(stored));
}
