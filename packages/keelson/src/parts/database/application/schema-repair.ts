/** For when the schema and its migrations have drifted apart. */
export abstract class SchemaRepair {
  /** The database that would be changed, without its password. */
  abstract readonly target: string;
  /** Deletes every table with its data, and applies all migrations. If one fails, nothing is deleted. */
  abstract rebuild(): Promise<string[]>;
  /** Takes the applied migrations that were edited since as they are now, and gives their names. */
  abstract acceptEdits(): Promise<string[]>;
}
