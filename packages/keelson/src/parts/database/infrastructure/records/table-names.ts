import { RecordSource } from '../../../resources/application/record-source.js';
import type {
  Named,
  NameQuery,
  RecordDescription,
} from '../../../resources/application/repository.js';
import { column } from '../../../resources/infrastructure/column.js';
import { TableLayout } from '../../../resources/infrastructure/table.js';
import type { Database } from '../database.js';
import { RecordQueries } from './record-queries.js';

/** A table that is no generated resource, as a reference's target. */
export interface NamedTable {
  readonly table: string;
  /** One row in words: `customer`. */
  readonly one: string;
  /** The column that names a row. */
  readonly label?: string;
  /** Only a signed-in user gets the names. */
  readonly isGuarded: boolean;
}

/** Names the rows of such a table, for the resources that refer to it. Bind a subclass as a RecordSource. */
export abstract class TableNames<User = unknown> extends RecordSource<User> {
  readonly description: RecordDescription;
  readonly isGuarded: boolean;

  constructor(
    private readonly database: Database,
    { isGuarded, ...table }: NamedTable,
  ) {
    super();
    this.description = { ...table, references: {} };
    this.isGuarded = isGuarded;
  }

  async names(query: NameQuery, user: User): Promise<Named[]> {
    const { table: name, one, label } = this.description;
    const scope = await this.visibleTo(user);
    const fields = [...Object.keys(scope), ...(label ? [label] : [])];
    const columns = Object.fromEntries(
      fields.map((field) => [field, column.string(field.replace(/[A-Z]/g, '_$&').toLowerCase())]),
    );
    const layout = new TableLayout({ name, one, label, search: [], columns });
    return new RecordQueries(this.database, layout).names(query, scope);
  }

  /** The values that a row must have to be offered, named and accepted. `ownerId` stands for `owner_id`. */
  protected visibleTo(user: User): object | Promise<object> {
    return {};
  }
}
