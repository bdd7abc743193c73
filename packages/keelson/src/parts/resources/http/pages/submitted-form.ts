import { markAsForm } from '../../../../dto/request-data.js';
import {
  ValidationError,
  type Class,
  type DefaultDtoFactory,
  type DtoField,
  type FieldError,
} from '../../../../index.js';
import { copyOfForm } from '../../../forms/http/copy-of-form.js';
import { fieldsOf, isBlankRow, rowTypeOf, type Values } from '../../../forms/http/form-values.js';
import { tidyFields } from '../../../forms/http/tidy.js';

/** Does what an "Add" or "Remove" button of a form's rows asks for, and gives the rows' field. */
export function editRows(type: Class, values: Values): string | undefined {
  const button = values._add ?? values._remove;
  const [name, index] = typeof button === 'string' ? button.split('.') : [];
  const rows = rowFieldsOf(type).includes(name ?? '') ? (values[name!] as Values[]) : undefined;
  if (index === undefined) rows?.push({});
  else rows?.splice(Number(index), 1);
  return rows && name;
}

/** A row that was offered and left empty is no row. */
export function dropBlankRows(type: Class, values: Values): void {
  for (const name of rowFieldsOf(type))
    values[name] = (values[name] as Values[]).filter((row) => !isBlankRow(row));
}

/** The first row of each list, for a new record's form. */
export function firstRows(type: Class): Values {
  return Object.fromEntries(rowFieldsOf(type).map((name) => [name, [{}]]));
}

/** A form's values as a DTO takes them. With `touched`, only those fields, and a blank one is cleared. */
export function dataOf(values: Values, touched?: readonly DtoField[]): Values {
  const data = copyOfForm(values, { withUploads: true }) as Values;
  tidyFields(data);
  return touched ? Object.fromEntries(touched.map(({ key }) => [key, data[key] ?? null])) : data;
}

/** Validates, and reports the errors that are known already together with those that it finds. */
export async function validated<Dto>(
  factory: DefaultDtoFactory,
  type: Class<Dto>,
  data: Values,
  known: readonly FieldError[],
): Promise<Dto> {
  try {
    const dto = await factory.create(type, markAsForm(data));
    if (known.length === 0) return dto;
  } catch (error) {
    if (!(error instanceof ValidationError) || known.length === 0) throw error;
    const others = error.errors.filter(({ field }) => !known.some((each) => each.field === field));
    throw new ValidationError([...known, ...others]);
  }
  throw new ValidationError(known);
}

function rowFieldsOf(type: Class): string[] {
  return fieldsOf(type)
    .filter(rowTypeOf)
    .map(({ key }) => key);
}
