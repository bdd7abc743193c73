import type { RouteDescription, TableRoute } from '../../../index.js';

const IF_MATCH: RouteDescription = {
  headers: {
    'If-Match': "The record's ETag as you read it. If it has changed since, the answer is 412.",
  },
  problems: [412],
};
const ETAG = { ETag: 'Send it as If-Match, to change the record only as it is now.' };

/**
 * What follows from a handler's calls of `ifMatch` and `tagged`. A declared 412 counts as the first,
 * for a handler that leaves the call to another function.
 */
export function entityTagsOf(route: TableRoute, method: string): RouteDescription {
  const source = sourceOf(route);
  const isConditional = /\bifMatch\(/.test(source) || route.description.problems?.includes(412);
  return {
    ...(isConditional && !['GET', 'HEAD'].includes(method) && IF_MATCH),
    ...(/\btagged\(/.test(source) && { responseHeaders: ETAG }),
  };
}

function sourceOf({ target: { closure, receiver, type, method } }: TableRoute): string {
  const handler: unknown =
    closure ?? Reflect.get(receiver ?? (type?.prototype as object) ?? {}, method);
  return typeof handler === 'function' ? Function.prototype.toString.call(handler) : '';
}
