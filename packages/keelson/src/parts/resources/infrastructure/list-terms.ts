import { isRecord } from '../../../values/is-record.js';

export type Comparison = [field: string, operator: '=' | '>=' | '<=', value: unknown];

/** A list's filter as comparisons. An undefined value is no condition. */
export function comparisonsOf(filter: object = {}): Comparison[] {
  return Object.entries(filter)
    .flatMap(([field, value]: [string, unknown]): Comparison[] =>
      isRecord(value)
        ? [
            [field, '>=', value.from ?? undefined],
            [field, '<=', value.to ?? undefined],
          ]
        : [[field, '=', value]],
    )
    .filter(([, , value]) => value !== undefined);
}

export function orderOf(sort: string | undefined): { field: string; isReversed: boolean } {
  return { field: sort?.replace(/^-/, '') || 'id', isReversed: sort?.startsWith('-') ?? false };
}
