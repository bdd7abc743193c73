import type {
  Class,
  Middleware,
  MiddlewareSource,
  Next,
  Request,
  Response,
  RouteGroup,
} from '../../../../index.js';
import { refusalNotice, RememberList, WithViewer } from '../../../forms/http/index.js';
import { Idempotent } from '../../../forms/http/repeats/idempotent.js';
import { wordsOf } from '../../application/words.js';
import { CsvImportDto } from '../csv/csv-import-dto.js';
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
  /** Methods of your own for a record's buttons. `send` is a POST to `{id}/send`, with the middleware of `change`. */
  readonly actions?: readonly string[];
  /** Also route `export`, and `import` with the middleware of `change`. */
  readonly csv?: boolean;
}

/** Has the kernel read the file, for a handler that makes its DTO itself. */
class TakesCsv implements Middleware {
  static readonly bodyDto = CsvImportDto;

  process(_request: Request, _response: Response, next: Next): Promise<unknown> {
    return next();
  }
}

/** Routes a subclass of ResourcePages, as `list`, `new`, `add`, `show`, `edit`, `save`, `confirm`, `remove` and `choices`. */
export function resourcePages(
  router: RouteGroup,
  pattern: string,
  controller: Class,
  {
    name,
    change = [],
    remove = change,
    upload,
    downloads = [],
    actions = [],
    csv,
  }: PageRouteOptions,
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
  const csvRoutes = [
    ['get', '/export', 'export', [WithViewer]],
    ['get', '/import', 'importForm', [...change, WithViewer]],
    ['post', '/import', 'import', [...change, WithViewer, TakesCsv, Idempotent]],
  ] as const;
  return router
    .group(pattern, (pages) => {
      for (const [verb, path, method, middleware] of [...routes, ...(csv ? csvRoutes : [])])
        pages[verb](path, [controller, method] as never)
          .name(`${name}.${method === 'blank' ? 'new' : method}`)
          .middleware(...middleware);
      for (const method of actions)
        pages
          .post(`/{id:\\d+}/${wordsOf(method).replaceAll(' ', '-')}`, [controller, method] as never)
          .name(`${name}.${method}`)
          .middleware(...change, WithViewer, refusalNotice(`${name}.show`), Idempotent);
      for (const field of downloads)
        pages
          .get(`/{id:\\d+}/files/{field:${field}}`, [controller, 'download'] as never)
          .name(`${name}.download.${field}`)
          .middleware(WithViewer);
    })
    .describe({ hidden: true });
}
