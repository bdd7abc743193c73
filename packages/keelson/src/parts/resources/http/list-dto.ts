import { Type } from 'class-transformer';
import { IsBoolean, IsIn, IsOptional, IsString, MaxLength, ValidateNested } from 'class-validator';
import { Refusal } from '../../../dto/refusal.js';
import { isBlank } from '../../../dto/scalar-converters.js';
import { Typed } from '../../../dto/typed-values.js';
import { isRecord } from '../../../values/is-record.js';
import {
  IsDay,
  IsExactDecimal,
  IsId,
  IsInteger,
  IsMoment,
  Trimmed,
} from '../../forms/http/index.js';
import type { ListQuery } from '../application/repository.js';

/** A field's type as the generator names it, or the values of an enum. */
export type FilterKind = keyof typeof VALUES | keyof typeof RANGES | readonly string[];

type Field = [type: unknown, ...rules: PropertyDecorator[]];

const VALUES = {
  string: (): Field => [String, Trimmed(), MaxLength(200)],
  boolean: (): Field => [Boolean, IsBoolean()],
  reference: (): Field => [Number, IsId()],
};
/** Both ends are inclusive, so a bare day lasts until its midnight. */
const RANGES = {
  integer: (): Field => [Number, IsInteger()],
  decimal: (): Field => [String, IsExactDecimal()],
  date: (): Field => [String, IsString(), IsDay()],
  datetime: (isEnd: boolean): Field => [Date, IsMoment(isEnd ? '23:59:59.999' : '00:00')],
};

/**
 * A base class for the query of a list: `search`, and `sort` and `filter` for these fields and no others.
 * `class CarListDto extends listDto<Car>(PagingDto, { price: 'decimal' }) {}`
 */
export function listDto<Entity>(
  paging: new () => { page: number; perPage: number },
  fields: { readonly [Name in keyof Entity]?: FilterKind },
): new () => Omit<ListQuery, 'isBrief' | 'snapshot'> {
  const kinds = Object.entries(fields) as [string, FilterKind][];
  const sorts = ['id', ...Object.keys(fields)].flatMap((name) => [name, `-${name}`]);
  const filter = objectOf(
    'ListFilter',
    Object.fromEntries(kinds.map(([name, kind]) => [name, fieldOf(kind)])),
  );

  class ListDto extends paging {}
  declare(ListDto, {
    search: [String, Trimmed(), MaxLength(200)],
    sort: [String, Typed((sent) => (isBlank(sent) ? undefined : sent)), IsIn([...new Set(sorts)])],
    filter,
  });
  return ListDto;
}

function fieldOf(kind: FilterKind): Field {
  if (typeof kind !== 'string') return [String, IsIn(kind)];
  if (kind in VALUES) return VALUES[kind as keyof typeof VALUES]();
  const end = RANGES[kind as keyof typeof RANGES];
  // One value stands for both ends.
  return objectOf('ListRange', { from: end(false), to: end(true) }, (sent) => ({
    from: sent,
    to: sent,
  }));
}

/** A nested DTO that takes a blank for no condition. It refuses an unknown key, which would otherwise list too much. */
function objectOf(
  name: string,
  fields: Record<string, Field>,
  ofText?: (sent: string) => object,
): Field {
  const type = Object.defineProperties(class {}, {
    name: { value: name },
    isListFilter: { value: true },
  });
  declare(type, fields);
  const unknown = new Refusal(
    'isIn',
    `$property takes only these: ${Object.keys(fields).join(', ')}`,
  );
  const read = (sent: unknown): unknown => {
    if (isBlank(sent)) return undefined;
    const given = typeof sent === 'string' ? ofText?.(sent) : sent;
    if (!isRecord(given) || !Object.keys(given).every((key) => Object.hasOwn(fields, key)))
      return unknown;
    return Object.fromEntries(Object.entries(given).filter(([, value]) => !isBlank(value)));
  };
  return [type, Typed(read), ValidateNested(), Type(() => type)];
}

function declare(type: { prototype: unknown }, fields: Record<string, Field>): void {
  for (const [name, [valueType, ...rules]] of Object.entries(fields))
    for (const decorate of [Reflect.metadata('design:type', valueType), ...rules, IsOptional()])
      decorate(type.prototype as object, name);
}
