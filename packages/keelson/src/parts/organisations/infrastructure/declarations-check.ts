import { injectable } from 'inversify';
import { Logger, ReadinessCheck, StartupError, type StartupTask } from '../../../index.js';
import { DatabaseUnavailable } from '../../database/application/database-unavailable.js';
import { Migrator } from '../../database/application/migrator.js';
import { Database } from '../../database/infrastructure/database.js';
import { Organisations } from '../application/organisations.js';
import { DeclaredTables, ORGANISATION_COLUMN } from './declared-tables.js';
import { readSchema, type SchemaFact } from './read-schema.js';

/**
 * Refuses a start while a table holds organisations' data and nobody has said whose. If the database
 * is away or not migrated yet, the readiness check does it later.
 */
@injectable()
export class DeclarationsCheck extends ReadinessCheck implements StartupTask {
  readonly name = 'organisations';
  #hasPassed = false;

  constructor(
    private readonly database: Database,
    private readonly tables: DeclaredTables,
    private readonly migrator: Migrator,
    private readonly organisations: Organisations,
    private readonly logger: Logger,
  ) {
    super();
  }

  async run(): Promise<void> {
    if (!this.database.guard)
      throw new StartupError(
        `${this.database.constructor.name} would keep no query to its organisation. Have its constructor ask for a QueryGuard, and pass that to super() as the third argument.`,
      );
    await this.check().catch((error: unknown) => {
      if (!(error instanceof DatabaseUnavailable)) throw error;
    });
  }

  async check(): Promise<void> {
    if (this.#hasPassed) return;
    const facts = await this.organisations.across(() => readSchema(this.database));
    const states = (await this.migrator.status()).flatMap(({ state, isDraft }) =>
      isDraft ? [] : state,
    );
    const undeclared = this.#undeclaredIn(facts);
    if (undeclared.length > 0) {
      const message = [
        "These are declared neither an organisation's nor shared:",
        ...undeclared,
        `In the wiring, name each in declareOrganisationTables(container, …), which needs the column ${ORGANISATION_COLUMN}, or in declareSharedTables(container, …) if every organisation may see its rows. Both come from keelson/organisations.`,
      ].join('\n');
      // In a rolling deploy the old code meets the new tables, and has to go on serving.
      if (!states.includes('newer')) throw new StartupError(message);
      this.logger.warn(
        `${message}\nThe database is newer than this code, so queries of them are refused instead.`,
      );
    }
    this.#hasPassed = !states.includes('pending');
    if (this.#hasPassed) this.#warnOfGlobalKeys(facts);
  }

  #warnOfGlobalKeys(facts: readonly SchemaFact[]): void {
    for (const { name, kind, detail } of facts)
      if (kind === 'globalKey' && detail !== 'id' && this.tables.scoped.has(name.toLowerCase()))
        this.logger.warn(
          `The unique key of ${name} on ${detail ?? 'an expression'} lacks ${ORGANISATION_COLUMN}, so a value that one organisation uses is taken for all. Add the column, or if that is meant, use a unique index whose name ends in _global.`,
        );
  }

  /** Each is blocked at once, so that a view of it is found in the next round. */
  #undeclaredIn(facts: readonly SchemaFact[]): string[] {
    const reasons = new Map<string, string>();
    for (let known = -1; known < reasons.size;) {
      known = reasons.size;
      for (const fact of facts) {
        const isOpen = !this.tables.isDeclared(fact.name) && !reasons.has(fact.name);
        const reason = isOpen && this.#reasonIn(fact);
        if (!reason) continue;
        reasons.set(fact.name, reason);
        this.tables.block(fact.name);
      }
    }
    return [...reasons].map(([name, reason]) => `  ${name}, ${reason}`).sort();
  }

  #reasonIn({ kind, detail }: SchemaFact): string | undefined {
    if (kind === 'column') return `which has the column ${ORGANISATION_COLUMN}`;
    const table = kind === 'globalKey' ? undefined : this.tables.firstIn(detail);
    return table && (kind === 'view' ? `a view of ${table}` : `which refers to ${table}`);
  }
}
