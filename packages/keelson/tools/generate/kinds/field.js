import { code, Refusal } from 'keelson/generate';
import { nextTimestamp } from './migration.js';
import { defaultOf } from './resource/defaults.js';
import {
  addColumn,
  createRows,
  dropTable,
  migration,
  referenceIndexes,
} from './resource/migrations.js';
import { describeResource, keyLimitAdvice, refuseTakenTables } from './resource/model.js';

/** @import { Field } from './resource/model.js' */

/**
 * The migration from the `previous` resource to the requested one. The other files come from resource.js.
 * @type {import('keelson/generate').Kind}
 */
export function field(name, request) {
  const { project, previous, defaults = [] } = request;
  const [before, after] = [
    describeResource(name, { ...request, ...previous }),
    describeResource(name, request),
  ];
  const lost = before.timestamps.find((property) => !after.timestamps.includes(property));
  if (lost) throw new Refusal(`The ${after.one.text} has the field ${lost} already.`);

  const lists = after.lists.slice(before.lists.length);
  refuseTakenTables(
    project,
    lists.map(({ table }) => table),
    after.isStored,
  );
  const columns = [after, ...after.lists].flatMap(({ table, fields }, index) => {
    const old = [before, ...before.lists][index];
    return old ? fields.slice(old.fields.length).map((each) => ({ table, field: each })) : [];
  });
  const values = defaultsFor(
    columns.map((each) => each.field),
    defaults,
    after.isStored,
  );
  const next = code`
    Test it: npm test -- ${after.many.kebab}
    ${keyLimitAdvice(after)}`;
  if (!after.isStored) return { files: {}, wiring: [], migrations: [], next };

  if (columns.length + lists.length === 0)
    return { files: {}, wiring: [], migrations: after.migrations, next };

  const first = columns[0] ?? { table: after.table, field: { name: lists[0]?.name } };
  const migrationName = `${nextTimestamp(project)}_add_${first.field.name?.snake}_to_${first.table}`;
  const changes = columns.map((each) =>
    columnChange(each.table, each.field, values.get(each.field), after.isScoped),
  );
  return {
    files: migration(after, migrationName, {
      up: [
        ...changes.flatMap(({ up }) => up),
        ...lists.flatMap((list) => createRows(after.table, list, after.isScoped)),
      ],
      down: [...lists.map(({ table }) => dropTable(table)), ...changes.flatMap(({ down }) => down)],
    }),
    wiring: [],
    migrations: [...after.migrations, migrationName],
    next: `${next}\nThe migration runs at the next start, or with: npm run cli -- migrate`,
  };
}

/**
 * Each `--default` goes to the next required field, or else to the next field.
 * @param {Field[]} fields
 * @param {string[]} typed
 * @param {boolean} isStored
 */
function defaultsFor(fields, typed, isStored) {
  const required = fields.filter(({ isOptional }) => !isOptional);
  const takers = typed.length === fields.length ? fields : required;
  const file = takers.find(({ kind }) => kind === 'file');
  if (file)
    throw new Refusal(
      `${file.word}: the records that exist have no file. Add :optional, and give it no --default.`,
    );
  const lacking = isStored && takers[typed.length];
  const unique = isStored && takers.find(({ isUnique }) => isUnique);
  if (unique)
    throw new Refusal(
      `${unique.word}: the records that exist cannot share one default. Add :optional, and give no --default.`,
    );
  if (lacking)
    throw new Refusal(
      `${lacking.word}: the records that exist need a value. Add --default VALUE, or :optional.`,
    );
  if (typed.length > takers.length)
    throw new Refusal(
      'Give one --default for each required field that is added to existing records.',
    );
  return new Map(
    takers.slice(0, typed.length).map((each, index) => [each, defaultOf(each, typed[index] ?? '')]),
  );
}

/**
 * @param {string} table
 * @param {Field} added
 * @param {string | undefined} value
 * @param {boolean} isScoped
 */
function columnChange(table, added, value, isScoped) {
  const { column, isUnique, target } = added;
  // SQLite cannot add a unique column, but it can add the index.
  const index = `${table}_${column}${isUnique ? '_key' : ''}`;
  return {
    up: [
      code`await change.db.schema.alterTable('${table}')${addColumn({ ...added, isUnique: false }, value)}.execute();`,
      ...(isUnique
        ? [
            `await change.db.schema.createIndex('${index}').on('${table}').${isScoped ? `columns(['organisation_id', '${column}'])` : `column('${column}')`}.unique().execute();`,
          ]
        : []),
      ...(target?.isScoped
        ? [
            `await addOrganisationReference(change, '${table}', '${column}', '${target.many.snake}');`,
          ]
        : []),
      ...referenceIndexes(table, [added], isScoped),
    ],
    down: [
      ...(target?.isScoped
        ? [`await dropOrganisationReference(change, '${table}', '${column}');`]
        : []),
      ...(isUnique || target ? [`await db.schema.dropIndex('${index}').execute();`] : []),
      `await db.schema.alterTable('${table}').dropColumn('${column}').execute();`,
    ],
  };
}
