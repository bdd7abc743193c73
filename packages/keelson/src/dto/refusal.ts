/** Stands where a value could not be converted, until validation reports it. */
export class Refusal {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

export const NOT_AN_OBJECT = new Refusal('isObject', '$property must be an object');

export function holdsRefusal(value: unknown): boolean {
  return value instanceof Refusal || (Array.isArray(value) && value.some(holdsRefusal));
}
