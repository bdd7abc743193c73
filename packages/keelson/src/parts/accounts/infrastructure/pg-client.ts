import { sql } from 'kysely';
import type { Database } from '../../database/infrastructure/database.js';

interface PgClient {
  query(statement: {
    text: string;
    values: unknown[];
  }): Promise<{ rows: unknown[]; rowCount: number }>;
}

/** For a library that expects pg. Its statements run through Kysely, which spells their `$1` parameters for the engine. */
export function asPgClient(database: Database): PgClient {
  return {
    async query({ text, values }) {
      const pieces = text
        .split(/\$(\d+)/)
        .map((piece, index) =>
          index % 2 === 0 ? sql.raw(piece) : sql.val(values[Number(piece) - 1]),
        );
      const { rows, numAffectedRows } = await sql`${sql.join(pieces, sql``)}`.execute(
        database.query,
      );
      return { rows, rowCount: Number(numAffectedRows ?? rows.length) };
    },
  };
}
