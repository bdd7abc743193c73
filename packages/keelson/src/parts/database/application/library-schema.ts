/** Tables that a library installs by itself, so that no migration can hold them. */
export abstract class LibrarySchema {
  /** Follows the migrations, whenever they run. */
  abstract install(): Promise<void>;
  /** `migrate` calls it in place of `install`, if the library leaves work that its exit would cut short. */
  complete?(print: (line: string) => void): Promise<void>;
  /** Follows `migrate fresh`. */
  abstract empty(): Promise<void>;
}
