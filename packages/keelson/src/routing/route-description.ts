import type { Class } from '../reflection/class.js';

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
  /** Further statuses that the route answers with a problem. */
  readonly problems?: readonly number[];
  /** The HTTP authentication scheme that a caller needs, such as `bearer`. */
  readonly scheme?: string;
  /** Leaves the route out of such documents. */
  readonly hidden?: boolean;
}

/** The later description wins; problems add up. */
export function mergeDescriptions(
  descriptions: readonly (RouteDescription | undefined)[],
): RouteDescription {
  return descriptions.reduce<RouteDescription>(
    (merged, next) =>
      next
        ? { ...merged, ...next, problems: [...(merged.problems ?? []), ...(next.problems ?? [])] }
        : merged,
    {},
  );
}
