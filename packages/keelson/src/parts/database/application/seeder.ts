/** What `db:seed` asks of a seeder. */
export interface SeedOptions {
  /** How many rows there should be. */
  readonly count: number;
}

/** Adds rows for `db:seed`. Add one with one more binding. */
export abstract class Seeder {
  /** What it adds, in the plural: `customers`. Give it the table's name, so that what refers to that runs later. */
  abstract readonly name: string;
  /** The names of the seeders that have to run first. */
  readonly after: readonly string[] = [];
  /** Whether its rows are made up. In production, `db:seed` leaves it out unless it gets `--force`. */
  readonly isForDevelopment: boolean = false;

  /** Adds only what is missing, so that it can run again. It may give the number of rows that it has added. */
  abstract seed(options: SeedOptions): Promise<number | void>;
}

/** A seeder lacks something that its user has to provide. It is printed without a stack. */
export class CannotSeed extends Error {
  override readonly name = 'CannotSeed';
}
