import type { Class, MiddlewareSource, RouteGroup } from '../../../../index.js';
import { RememberList, WithViewer } from '../../../forms/http/index.js';
import { Idempotent } from '../../../forms/http/repeats/idempotent.js';

/** What `resourcePages` takes besides its class. */
export interface PageRouteOptions {
  /** The start of the routes' names, which links go by: the record's name, and `Pages`. */
  readonly name: string;
  /** More middleware for the routes that add and edit. */
  readonly change?: readonly MiddlewareSource[];
  /** And for those that delete. It is that of `change` if not given. */
  readonly remove?: readonly MiddlewareSource[];
}

/** Routes a subclass of ResourcePages, as `list`, `new`, `add`, `show`, `edit`, `save`, `confirm`, `remove` and `choices`. */
export function resourcePages(
  router: RouteGroup,
  pattern: string,
  controller: Class,
  { name, change = [], remove = change }: PageRouteOptions,
): ReturnType<RouteGroup['group']> {
  const routes = [
    ['get', '', 'list', [WithViewer, RememberList]],
    ['get', '/choices', 'choices', [WithViewer]],
    ['get', '/new', 'blank', [...change, WithViewer]],
    ['post', '', 'add', [...change, WithViewer, Idempotent]],
    ['get', '/{id:\\d+}', 'show', [WithViewer]],
    ['get', '/{id:\\d+}/edit', 'edit', [...change, WithViewer]],
    ['put', '/{id:\\d+}', 'save', [...change, WithViewer, Idempotent]],
    ['get', '/{id:\\d+}/delete', 'confirm', [...remove, WithViewer]],
    ['delete', '/{id:\\d+}', 'remove', [...remove, WithViewer, Idempotent]],
  ] as const;
  return router
    .group(pattern, (pages) => {
      for (const [verb, path, method, middleware] of routes)
        pages[verb](path, [controller, method] as never)
          .name(`${name}.${method === 'blank' ? 'new' : method}`)
          .middleware(...middleware);
    })
    .describe({ hidden: true });
}
