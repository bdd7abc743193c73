// A list's address gets shared, and `01/03/2027` or `1.500` is another value to a colleague in another
// language. So the address has a spelling that all read alike, and the form shows the reader's own.

import { types } from 'node:util';
import { typedFormats } from '../../../../exchange/current-locale.js';
import type { Request } from '../../../../index.js';
import type { Formats } from '../../../../locale/formats.js';
import { readTypedDay } from '../../../../locale/typed-dates.js';
import { isRecord } from '../../../../values/is-record.js';
import { readingsOf } from '../../../../values/typed-numbers.js';
import type { Values } from '../../../forms/http/form-values.js';
import { queryStringOf } from '../../../forms/http/page-cookies.js';

/** One end of a range. */
interface End {
  readonly field: string;
  readonly end: string;
  readonly sent: string;
  readonly inAddress: string;
  readonly inForm: string;
}

/** The ranges of a list's filter, from what was sent and what the list's DTO made of it. */
export class FilterSpellings {
  readonly #ends: End[];

  constructor(
    private readonly sent: Values,
    read: object,
  ) {
    const formats = typedFormats();
    const ranges = Object.entries(formats.language ? read : {}).filter(([, each]) => isRange(each));
    this.#ends = ranges.flatMap(([field, range]) =>
      Object.entries(range as Values).flatMap(([end, value]) => {
        const given = sent[field];
        const text = isRecord(given) ? given[end] : given;
        if (typeof text !== 'string' || value === undefined) return [];
        return { field, end, sent: text, ...spell(text, value, formats) };
      }),
    );
  }

  /** The filter as its form shows it. */
  get inForm(): Values {
    const filter = { ...this.sent };
    for (const { field, end, inForm } of this.#ends)
      filter[field] = { ...(isRecord(filter[field]) && filter[field]), [end]: inForm };
    return filter;
  }

  /** The query string to go on to, if the request's own depends on its language or zone. */
  betterQueryOf({ originalUrl }: Request): string | undefined {
    const respelled = this.#ends.filter(({ sent, inAddress }) => sent !== inAddress);
    const query = new URLSearchParams(queryStringOf(originalUrl));
    const before = String(query);
    for (const { field, end, inAddress } of respelled)
      for (const name of [`filter[${field}][${end}]`, `filter[${field}]`])
        if (query.has(name)) query.set(name, inAddress);
    return String(query) === before ? undefined : String(query);
  }
}

/** Only those of `listDto`. A team's own DTO may transform a value, and would do so twice. */
function isRange(value: unknown): boolean {
  return isRecord(value) && 'isListFilter' in value.constructor;
}

function spell(sent: string, value: unknown, formats: Formats): Pick<End, 'inAddress' | 'inForm'> {
  const day = readTypedDay(sent, formats.days);
  if (day) return { inAddress: day, inForm: formats.days.format(day) };
  if (types.isDate(value))
    return { inAddress: value.toISOString(), inForm: formats.typedTime(value) };
  const number = String(value);
  return { inAddress: readingsOf(sent) ? number : sent, inForm: formats.numbers.typed(number) };
}
