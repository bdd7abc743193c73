import type { Request } from 'express';
import { isDtoName } from '../arguments/rules/make-dto-rule.js';
import type { Parameter } from '../arguments/strategy.js';
import type { Limits } from '../bodies/limits.js';
import { beginUploads } from '../bodies/multipart/begin-uploads.js';
import type { DtoFactoryRegistry } from '../dto/dto-factory-registry.js';
import { fileFieldsOf } from '../dto/file-fields.js';
import type { Step } from '../exchange/exchange.js';
import { nameOfMiddleware, type MiddlewareSource } from '../middleware/middleware.js';
import { requestPath } from '../patterns/request-path.js';
import { StartupError } from '../project/startup-error.js';
import { isDeclaredClass, type Class } from '../reflection/class.js';
import type { RouteMatcher } from '../routing/route-matcher.js';
import type { TableRoute } from '../routing/table-route.js';
import type { FileFields } from '../uploads/file-fields.js';
import { andThen } from '../values/maybe-promise.js';

/** Middleware that would compete with the kernel for the body. */
const OTHER_READERS = ['multerMiddleware'];

/** Knows which routes take files, so that no other has its multipart body read. */
export class RouteUploads {
  readonly #fields = new Map<TableRoute, FileFields>();

  constructor(
    private readonly matcher: RouteMatcher,
    private readonly factories: DtoFactoryRegistry,
    private readonly limits: Limits,
  ) {}

  /** Gives the route's step back, behind the start of reading if it takes files. */
  plan(
    route: TableRoute,
    parameters: readonly Parameter[],
    middleware: readonly MiddlewareSource[],
    step: Step,
  ): Step {
    const dtos = parameters
      .filter(({ name, queryKey }) => isDtoName(name) && queryKey === undefined)
      .map(({ name, type }) => this.factories.typeOf(name) ?? type);
    // For a handler that makes its DTO itself.
    const announced = middleware.map((source) => (source as { bodyDto?: Class }).bodyDto);
    const fields = fileFieldsOf([...dtos, ...announced].filter(isDeclaredClass));
    if (!fields) return step;

    const [first] = fields.keys();
    if (!route.methods.some((method) => /^(?:POST|PUT|PATCH)$/.test(method)))
      throw new StartupError(
        `its DTO has the file "${first}", which only a POST, PUT or PATCH can carry.`,
      );
    if (middleware.some((source) => OTHER_READERS.includes(nameOfMiddleware(source))))
      throw new StartupError(
        `its DTO has the file "${first}", so the kernel reads its form, and multer would find none.\nTake multer off this route.`,
      );
    this.#fields.set(route, fields);
    return (request, response) =>
      andThen(beginUploads(request, fields, this.limits), () => step(request, response));
  }

  /** For the guards among the application's middleware, which run before the route is chosen. */
  begin(request: Request): Promise<void> | undefined {
    if (this.#fields.size === 0) return undefined;
    const routes = this.#routesAt(request);
    const chosen = routes.find((route) => route.answers(request.method));
    // A form's `_method` may be among the fields that are yet to be read.
    const route =
      chosen ?? (request.method === 'POST' && routes.find((each) => this.#fields.has(each)));
    const fields = route && this.#fields.get(route);
    return fields ? beginUploads(request, fields, this.limits) : undefined;
  }

  #routesAt(request: Request): TableRoute[] {
    try {
      return this.matcher.at(requestPath(request), request.method).map(({ route }) => route);
    } catch {
      // The dispatcher reports a malformed path.
      return [];
    }
  }
}
