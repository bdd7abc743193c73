import type { Connection as Wire, FieldDef, Submittable } from 'pg';
import type { Read, Row } from './read.js';
import { SLOW_MILLISECONDS, type Statement } from './statement.js';

type ParserOf = (type: number) => (text: string) => unknown;

/**
 * Both settings end with the batch. The server itself stops a slow or locked read, so the connection
 * needs no cancel request. It also refuses a view that writes, so every read can be sent again.
 */
const LIMITS = `select set_config('statement_timeout', '${SLOW_MILLISECONDS}', true), set_config('transaction_read_only', 'on', true)`;

/**
 * Several reads as one of pg's custom queries: one write, and one answer from the server.
 *
 * A single Sync ends them, which makes them one transaction. So PgBouncer keeps them on one server
 * connection and no table changes between them, and reads with the same text can share one parse.
 */
export class ReadBatch implements Submittable {
  #end: (error?: unknown) => void = () => {};
  /** Gives the error that ended it, if there was one. */
  readonly ended = new Promise<unknown>((resolve) => (this.#end = resolve));
  readonly #reads: Read[];
  /** The read whose answer comes next. That of LIMITS comes first. */
  #position = -1;
  #columns: { name: string; parse: (text: string) => unknown }[] = [];
  #emptyRow: Row = {};
  readonly #rows: Row[] = [];

  constructor(
    reads: readonly Read[],
    private readonly parserOf: ParserOf,
  ) {
    const statements = [...new Set(reads.map(({ statement }) => statement))];
    this.#reads = statements.flatMap((each) => reads.filter((read) => read.statement === each));
  }

  get unanswered(): Read[] {
    return this.#reads.slice(Math.max(this.#position, 0));
  }

  submit(wire: Wire): void {
    wire.stream.cork();
    wire.parse({ name: '', text: LIMITS, types: [] }, true);
    wire.bind({}, true);
    wire.execute(null, true);
    let parsed: Statement | undefined;
    for (const { statement, values } of this.#reads) {
      if (statement !== parsed) wire.parse({ name: '', text: statement.sql, types: [] }, true);
      wire.bind({ values }, true);
      if (statement !== parsed) wire.describe({ type: 'P' }, true);
      wire.execute(null, true);
      parsed = statement;
    }
    wire.sync();
    wire.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: FieldDef[] }): void {
    this.#columns = fields.map(({ name, dataTypeID }) => ({
      name,
      parse: this.parserOf(dataTypeID),
    }));
    this.#emptyRow = Object.fromEntries(fields.map(({ name }) => [name, null]));
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    const row = { ...this.#emptyRow };
    try {
      let index = 0;
      for (const { name, parse } of this.#columns) {
        const text = fields[index++] ?? null;
        if (text !== null) row[name] = parse(text);
      }
    } catch {
      // Sent alone, the read meets the same error, where its caller can catch it.
      this.#reads[this.#position]?.settle();
    }
    this.#rows.push(row);
  }

  handleCommandComplete(): void {
    const rows = this.#rows.splice(0);
    this.#reads[this.#position++]?.settle(rows);
  }

  handleError(error: unknown): void {
    this.#end(error);
  }

  handleReadyForQuery(): void {
    this.#end();
  }
}
