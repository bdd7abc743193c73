import { Reply, type Middleware, type Next, type Request, type Response } from '../../../index.js';
import { cookieFor, cookieOf, queryStringOf } from './page-cookies.js';

const COOKIE = 'list';
const LONGEST = 1000;

/** Notes a list's page, search and filters, so that the pages below its address can lead back to them. */
export class RememberList implements Middleware {
  /** @internal */
  static readonly refusesNobody = true;

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    const reply = await next();
    const sent = queryStringOf(request.originalUrl);
    const query = String(
      new URLSearchParams([...new URLSearchParams(sent)].filter(([, value]) => value)),
    );
    const isRefused = reply instanceof Reply && (reply.status ?? 200) >= 400;
    const options = cookieFor(request.originalUrl);
    if (response.headersSent || isRefused) return reply;
    if (query && query.length <= LONGEST) response.cookie(COOKIE, query, options);
    else if (cookieOf(request, COOKIE)) response.clearCookie(COOKIE, options);
    return reply;
  }
}

/** What to append to the list's URL, such as `?page=8`. */
export function listQueryOf(request?: Request): string {
  const query = request && cookieOf(request, COOKIE);
  return typeof query === 'string' && query !== '' ? `?${String(new URLSearchParams(query))}` : '';
}

/** The page that is asked for, or the last one if the list has become shorter. */
export async function orLastPage<
  Query extends { page: number; perPage: number },
  List extends { total: number },
>(query: Query, load: (query: Query) => Promise<List>): Promise<List> {
  const list = await load(query);
  const last = Math.max(1, Math.ceil(list.total / query.perPage));
  return query.page > last ? load({ ...query, page: last }) : list;
}
