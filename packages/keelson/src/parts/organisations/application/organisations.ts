import { currentOrganisationId, withOrganisation } from '../../../logging/organisation-scope.js';
import { checkedId } from './checked-id.js';

/** Says whose rows some work may touch. Behind `requireMember`, and in a job, that is said already. */
export abstract class Organisations {
  /** The id of the current organisation. There is none inside `across`. */
  get currentId(): number | undefined {
    return currentOrganisationId();
  }

  /** Runs work in one organisation. It does not check who asks. */
  async within<T>(id: number, work: () => T | Promise<T>): Promise<T> {
    return withOrganisation(checkedId(id, 'within'), async () => work());
  }

  /** Runs work that sees and changes the rows of every organisation. */
  across<T>(work: () => T | Promise<T>): Promise<T> {
    return withOrganisation('across', async () => work());
  }

  /** Runs work within each organisation in turn. One that fails stops no other, and is thrown at the end. */
  async each(work: (id: number) => unknown): Promise<void> {
    const failures = new Map<number, unknown>();
    for (const id of await this.ids())
      await this.within(id, () => work(id)).catch((error: unknown) => failures.set(id, error));
    if (failures.size > 0)
      throw new AggregateError(
        failures.values(),
        `The work failed in these organisations, and was done in all others: ${[...failures.keys()].join(', ')}. The first error: ${String([...failures.values()][0])}`,
      );
  }

  /** Deletes an organisation with its rows in every table, or nothing. */
  abstract delete(id: number): Promise<void>;

  protected abstract ids(): Promise<number[]>;
}
