import type { HeaderDescription, RouteDescription } from '../../../index.js';

/** The headers that an operation reads. */
export function headerParameters({ headers }: RouteDescription): object[] {
  return entriesOf(headers).map(([name, header]) => ({ name, in: 'header', ...fieldsOf(header) }));
}

/** The headers of its reply with one status. */
export function responseHeaders(
  { responseHeaders: headers }: RouteDescription,
  status: number | 'default',
): object | undefined {
  const isSuccess = status !== 'default' && status < 400;
  const carried = entriesOf(headers).filter(([, header]) =>
    header.status === undefined ? isSuccess : header.status === status,
  );
  return carried.length > 0
    ? Object.fromEntries(carried.map(([name, header]) => [name, fieldsOf(header)]))
    : undefined;
}

/** A header's name has no case, so the later of two spellings wins. */
function entriesOf(headers: RouteDescription['headers'] = {}): [string, HeaderDescription][] {
  const byName = Object.entries(headers).map(
    ([name, header]): [string, [string, HeaderDescription]] => [
      name.toLowerCase(),
      [name, typeof header === 'string' ? { description: header } : header],
    ],
  );
  return [...new Map(byName).values()];
}

function fieldsOf({ description, required = false, schema }: HeaderDescription): object {
  return { description, required, schema: schema ?? { type: 'string' } };
}
