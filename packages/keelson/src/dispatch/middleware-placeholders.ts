import type { CheckedContainer } from '../container/checked-container.js';
import { attributesOf } from '../middleware/known-behind.js';
import { nameOfMiddleware, type MiddlewareSource } from '../middleware/middleware.js';
import { StartupError } from '../project/startup-error.js';

/** Refuses a route that lacks one of the `placeholders` which its middleware reads. */
export function checkPlaceholders(
  middleware: readonly MiddlewareSource[],
  placeholders: readonly string[],
  container: CheckedContainer,
): void {
  for (const source of middleware)
    for (const name of attributesOf(source, container, 'placeholders'))
      if (!placeholders.includes(name))
        throw new StartupError(
          `${nameOfMiddleware(source)} needs the placeholder {${name}} in the route's path.`,
        );
}
