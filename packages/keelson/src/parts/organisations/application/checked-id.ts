import { inspect } from 'node:util';

export function checkedId(id: number, caller: string): number {
  if (Number.isSafeInteger(id) && id > 0) return id;
  throw new TypeError(
    `${caller}() takes an organisation's id as a number, and got ${inspect(id)}.`,
  );
}
