import type { QueryResult } from 'kysely';
import type { NativeDatabase, NativeRow, NativeStatement, NativeValue } from './native-types.js';
import { rowReader } from './sqlite-values.js';

const CHANGES_ROWS = /^(?:insert|replace|update|delete)$/;

/** One compiled statement, whose results have the shape that Kysely expects. */
export class PreparedStatement {
  readonly #native: NativeStatement;
  readonly #givesRows: boolean;
  readonly #read: (row: NativeRow) => object;

  constructor(database: NativeDatabase, sql: string, utc: boolean) {
    this.#native = database.prepare(sql);
    this.#native.setReadBigInts(true);
    this.#givesRows = this.#native.columns().length > 0;
    this.#read = rowReader(this.#native, utc);
  }

  execute<Row>(verb: string, values: NativeValue[]): QueryResult<Row> {
    if (this.#givesRows) {
      const rows = this.#native.all(...values).map(this.#read) as Row[];
      return CHANGES_ROWS.test(verb) ? { rows, numAffectedRows: BigInt(rows.length) } : { rows };
    }
    const { changes, lastInsertRowid } = this.#native.run(...values);
    // After any other statement, both figures are left over from an earlier one.
    if (!CHANGES_ROWS.test(verb) && verb !== 'with') return { rows: [] };
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
  }

  *chunks<Row>(values: NativeValue[], size: number): Generator<Row[]> {
    let rows: Row[] = [];
    for (const row of this.#native.iterate(...values)) {
      if (rows.push(this.#read(row) as Row) < size) continue;
      yield rows;
      rows = [];
    }
    yield rows;
  }
}
