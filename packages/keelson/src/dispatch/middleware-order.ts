import type { CheckedContainer } from '../container/checked-container.js';
import { attributesOf } from '../middleware/known-behind.js';
import { nameOfMiddleware, type MiddlewareSource } from '../middleware/middleware.js';
import { StartupError } from '../project/startup-error.js';

/** Refuses middleware that runs ahead of the provider of an attribute that it `follows`. */
export function checkOrder(
  middleware: readonly MiddlewareSource[],
  container: CheckedContainer,
): void {
  for (const [index, source] of middleware.entries())
    for (const attribute of attributesOf(source, container, 'follows')) {
      const provider = middleware.findIndex((other) =>
        [
          ...attributesOf(other, container),
          ...attributesOf(other, container, 'mayProvide'),
        ].includes(attribute),
      );
      if (provider < index) continue;
      const [early, late] = [source, middleware[provider]!].map(nameOfMiddleware);
      throw new StartupError(
        `${early} runs before ${late}, and so would not know the "${attribute}".\nList it after ${late}.`,
      );
    }
}
