/** Tables that a library installs by itself, so that no migration can hold them. */
export abstract class LibrarySchema {
  /** Follows the migrations, whenever they run. */
  abstract install(): Promise<void>;
  /** Follows `migrate fresh`. */
  abstract empty(): Promise<void>;
}
