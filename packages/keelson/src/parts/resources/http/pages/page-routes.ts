import type { Class, MiddlewareSource, RouteGroup } from '../../../../index.js';
import { RememberList, WithViewer } from '../../../forms/http/index.js';
import { Idempotent } from '../../../forms/http/repeats/idempotent.js';
import { storeAheadFor } from '../files.js';

/** What `resourcePages` takes besides its class. */
export interface PageRouteOptions {
  /** The start of the routes' names, which links go by: the record's name, and `Pages`. */
  readonly name: string;
  /** More middleware for the routes that add and edit. */
  readonly change?: readonly MiddlewareSource[];
  /** And for those that delete. It is that of `change` if not given. */
  readonly remove?: readonly MiddlewareSource[];
  /** The form's DTO, if it has a file. */
  readonly upload?: Class;
  /** The file fields that whoever may see a record may download. */
  readonly downloads?: readonly string[];
}

/** Routes a subclass of ResourcePages, as `list`, `new`, `add`, `show`, `edit`, `save`, `confirm`, `remove` and `choices`. */
export function resourcePages(
  router: RouteGroup,
  pattern: string,
  controller: Class,
  { name, change = [], remove = change, upload, downloads = [] }: PageRouteOptions,
): ReturnType<RouteGroup['group']> {
  const write = [...change, WithViewer, ...(upload ? [storeAheadFor(upload)] : []), Idempotent];
  const routes = [
    ['get', '', 'list', [WithViewer, RememberList]],
    ['get', '/choices', 'choices', [WithViewer]],
    ['get', '/new', 'blank', [...change, WithViewer]],
    ['post', '', 'add', write],
    ['get', '/{id:\\d+}', 'show', [WithViewer]],
    ['get', '/{id:\\d+}/edit', 'edit', [...change, WithViewer]],
    ['put', '/{id:\\d+}', 'save', write],
    ['get', '/{id:\\d+}/delete', 'confirm', [...remove, WithViewer]],
    ['delete', '/{id:\\d+}', 'remove', [...remove, WithViewer, Idempotent]],
  ] as const;
  return router
    .group(pattern, (pages) => {
      for (const [verb, path, method, middleware] of routes)
        pages[verb](path, [controller, method] as never)
          .name(`${name}.${method === 'blank' ? 'new' : method}`)
          .middleware(...middleware);
      for (const field of downloads)
        pages
          .get(`/{id:\\d+}/files/{field:${field}}`, [controller, 'download'] as never)
          .name(`${name}.download.${field}`)
          .middleware(WithViewer);
    })
    .describe({ hidden: true });
}
