import type { Class } from '../reflection/class.js';

/** A header of a request or a reply. A plain text in its place is its description. */
export interface HeaderDescription {
  readonly description?: string;
  readonly required?: boolean;
  /** Its JSON Schema, if it is more than any text. */
  readonly schema?: object;
  /** The reply's status that carries it. By default it comes with each success. */
  readonly status?: number;
}

/** A media type such as `text/csv`, a list of them, or each with a class or the JSON Schema of its content. */
export type MediaTypes = string | readonly string[] | Readonly<Record<string, Class | object>>;

/** What a route tells the tools that document it, beyond what its signature shows. */
export interface RouteDescription {
  /** In place of the first sentence of the handler's doc comment. */
  readonly summary?: string;
  /** In place of that whole comment. */
  readonly description?: string;
  /** The status of a success, in place of the return type's or 200. */
  readonly status?: number | readonly number[];
  /** A class that has the reply's shape, in place of the return type; `[Class]` for a list. */
  readonly response?: Class | readonly [Class];
  /** The headers that the route reads, by name. */
  readonly headers?: Readonly<Record<string, string | HeaderDescription>>;
  /** The headers of its replies. */
  readonly responseHeaders?: Readonly<Record<string, string | HeaderDescription>>;
  /** The request's body, in place of the JSON or form that a DTO implies. */
  readonly consumes?: MediaTypes;
  /** The body of a success, in place of the return type's. */
  readonly produces?: MediaTypes;
  /** Further statuses that the route answers with a problem. */
  readonly problems?: readonly number[];
  /** The HTTP authentication scheme that a caller needs, such as `bearer`. */
  readonly scheme?: string;
  /** Leaves the route out of such documents. */
  readonly hidden?: boolean;
}

/** The later description wins; problems and headers add up. */
export function mergeDescriptions(
  descriptions: readonly (RouteDescription | undefined)[],
): RouteDescription {
  return descriptions.reduce<RouteDescription>(
    (merged, next) =>
      next
        ? {
            ...merged,
            ...next,
            problems: [...(merged.problems ?? []), ...(next.problems ?? [])],
            ...(merged.headers && { headers: { ...merged.headers, ...next.headers } }),
            ...(merged.responseHeaders && {
              responseHeaders: { ...merged.responseHeaders, ...next.responseHeaders },
            }),
          }
        : merged,
    {},
  );
}
