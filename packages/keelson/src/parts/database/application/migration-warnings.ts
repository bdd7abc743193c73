import type { MigrationStatus } from './migrator.js';

/** What to tell a person about migrations that the schema does not reflect. */
export function migrationWarnings(migrations: readonly MigrationStatus[]): string[] {
  return migrations.flatMap(({ name, isDraft, isEdited }) => {
    if (isDraft) return `The migration ${name} is a draft, and waits until its up() is filled in.`;
    if (!isEdited) return [];
    return `The migration ${name} was edited after it was applied, so the schema may lack the edit. Move the edit into a new migration, or in development run "migrate fresh". If the schema is right as it is, run "migrate accept".`;
  });
}
