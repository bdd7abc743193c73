import { inspect } from 'node:util';
import type { Request, Response } from '../../../index.js';
import { clientAddress } from '../../forms/http/client-address.js';

type Name = string | number | null | undefined;

/** A function names the caller. Where it gives nothing, the request counts as it does by default. */
export type CountBy =
  'user' | 'address' | ((request: Request, response: Response) => Name | Promise<Name>);

export async function callerOf(
  request: Request,
  response: Response,
  by?: CountBy,
): Promise<string> {
  const name: unknown = typeof by === 'function' ? await by(request, response) : undefined;
  if (name !== undefined && name !== null && name !== '')
    return `named ${asText(name, 'what by() gives')}`;

  const user: unknown = response.locals.user;
  if (!user || by === 'address') return `address ${clientAddress(request)}`;
  return `user ${asText(typeof user === 'object' ? Reflect.get(user, 'id') : user, "the user's id")}`;
}

/** As "[object Object]", every caller would be the same one. */
function asText(value: unknown, what: string): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new TypeError(
    `limit() tells callers apart by ${what}, which must be text or a number, and is ${inspect(value, { depth: -1 })}.`,
  );
}
