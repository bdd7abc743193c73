import { types } from 'node:util';
import { typedWriterOf } from '../../../dto/typed-values.js';
import { currentLocale } from '../../../exchange/current-locale.js';
import { shapeOf, type Class, type DtoField } from '../../../index.js';
import { asList } from '../../../values/indexed-lists.js';
import { isRecord } from '../../../values/is-record.js';
import { readBoolean } from '../../../values/scalars.js';
import { tidyText } from './tidy.js';

/** A form's fields by name. Rows are lists of the same. */
export type Values = Record<string, unknown>;

export function fieldsOf(type: Class): DtoField[] {
  return shapeOf(type).fields.filter(({ isExcluded }) => !isExcluded);
}

/** The class of a field's rows, if it has rows. */
export function rowTypeOf({ isList, nestedType }: DtoField): Class | undefined {
  return isList ? nestedType : undefined;
}

/** A required boolean is a checkbox. An optional one is a select, since it has three states. */
export function isCheckbox({ kind, isList, takesNull }: DtoField): boolean {
  return kind === 'boolean' && !isList && !takesNull;
}

/** The fields of a DTO class, as a form shows them for a record. */
export function valuesOf(type: Class, record: object): Values {
  const entries = fieldsOf(type).map((field) => {
    const value: unknown = Reflect.get(record, field.property);
    const rowType = rowTypeOf(field);
    if (rowType && Array.isArray(value))
      return [field.key, value.map((row: object) => valuesOf(rowType, row))];
    return [field.key, typedValue(type, field, value ?? null)];
  });
  return Object.fromEntries(entries) as Values;
}

/** What a form sent, with a boolean for each checkbox and a list for each field of rows. */
export function sentValues(type: Class, body: unknown): Values {
  const values: Values = isRecord(body) ? { ...body } : {};
  for (const field of fieldsOf(type)) {
    const [value, rowType] = [values[field.key], rowTypeOf(field)];
    if (rowType)
      values[field.key] = asList(value ?? [])
        .filter(isRecord)
        .map((row) => sentValues(rowType, row));
    else if (isCheckbox(field)) values[field.key] = isTicked(value) ?? value;
    else if (field.kind === 'file' && spellingOf(value) === '')
      // An input without a file leaves the stored one alone.
      values[field.key] = isTicked(values[`${field.key}:remove`]) ? null : undefined;
  }
  return values;
}

export function isBlankRow(row: unknown): boolean {
  return Object.values(row as Values).every((value) => value === false || spellingOf(value) === '');
}

/** The same text for a stored value, and for what a browser sends back if nobody touches it. */
export function spellingOf(value: unknown): string {
  if (typeof value === 'string') return tidyText(value);
  if (Array.isArray(value)) {
    const items = value.filter((item) => !isRecord(item) || !isBlankRow(item));
    return items.length > 0 ? JSON.stringify(items.map(spellingOf)) : '';
  }
  if (!isRecord(value)) return String((value ?? '') as string);
  const cells = Object.keys(value)
    .sort()
    .map((name) => [name, spellingOf(value[name])]);
  return JSON.stringify(cells.filter(([, text]) => text !== ''));
}

function isTicked(value: unknown = false): boolean | undefined {
  // A hidden `false` before a ticked box arrives as both values.
  const last: unknown = [value].flat().at(-1) || false;
  if (typeof last === 'boolean') return last;
  return typeof last === 'string' ? readBoolean(last) : undefined;
}

/** A number, a day or a time as its reader would type it. */
function typedValue(type: Class, { property }: DtoField, value: unknown): unknown {
  const { formats } = currentLocale();
  const written = typedWriterOf(type, property)?.(value, formats);
  if (written !== undefined) return written;
  if (types.isDate(value)) return formats.typedTime(value);
  const isFraction = typeof value === 'number' && !Number.isInteger(value);
  return isFraction && formats.language ? formats.numbers.typed(String(value)) : value;
}
