export interface MigrationStatus {
  readonly name: string;
  readonly part: string;
  /** `newer`: applied by later code. `foreign`: applied by a part that this code does not have. */
  readonly state: 'pending' | 'applied' | 'newer' | 'foreign';
  /** Pending, but not applied while it is empty. */
  readonly isDraft?: boolean;
  /** Applied, and its code has changed since. */
  readonly isEdited?: boolean;
}

/** Changes the database's schema. Changes run under a lock, in one transaction where they can. */
export abstract class Migrator {
  abstract status(): Promise<MigrationStatus[]>;
  /** Applies every pending migration, and gives their names. */
  abstract up(): Promise<string[]>;
  /** Reverts the migration that was applied last, and gives its name. */
  abstract down(): Promise<string | undefined>;
}
