import { HttpError, type MiddlewareSource, type Request, type Router } from '../../../index.js';
import type { TableRoute } from '../../../routing/table-route.js';
import { isPromise } from '../../../values/maybe-promise.js';

/** What a guard such as RequireUser shows of itself. */
interface Guard {
  readonly provides?: readonly string[];
  readonly refusesNobody?: boolean;
  readonly mayProvide?: readonly string[];
  readonly description?: { readonly problems?: readonly number[] };
  /** A guard that provides `member` says here whether the member's role will do. */
  admitsMember?(member: unknown): boolean;
  readonly prototype?: { authorize?(user: unknown): unknown };
}

/** Whether to offer a link: false if a guard is known to refuse. A visitor who can sign in is offered it. */
export function mayOpen(router: Router, name: string, user: unknown, member?: unknown): boolean {
  const route = router.named(name);
  if (!route) return false;
  return middlewareOf(route).every((source) => {
    const guard = source as Guard;
    return user
      ? admits(guard, user, member) !== false
      : !guard.description?.problems?.includes(403);
  });
}

/** Whether a route's data may show on another page: only if each of its middlewares is known to agree. */
export function mayRead(router: Router, name: string, request: Request, user: unknown): boolean {
  const passed = middlewareOf(router.matching(request)[0]?.route);
  return middlewareOf(router.named(name)).every(
    (source) =>
      passed.includes(source) ||
      (source as Guard).refusesNobody ||
      (source as Guard).mayProvide?.includes('user') ||
      (user && admits(source as Guard, user, request.res?.locals.member)),
  );
}

/** A list asks for the same routes in each of its rows. */
const middlewareByRoute = new WeakMap<TableRoute, MiddlewareSource[]>();

function middlewareOf(route: TableRoute | undefined): readonly MiddlewareSource[] {
  if (!route) return [];
  if (!middlewareByRoute.has(route))
    middlewareByRoute.set(route, route.middlewareFor(route.target));
  return middlewareByRoute.get(route)!;
}

/** Undefined for other middleware, and for a guard that needs its services or has to wait. */
function admits(guard: Guard, user: unknown, member: unknown): boolean | undefined {
  const { provides, prototype } = guard;
  if (guard.admitsMember) return member ? guard.admitsMember(member) : undefined;
  if (!provides?.includes('user') || !prototype?.authorize) return undefined;
  try {
    const verdict = prototype.authorize(user);
    if (!isPromise(verdict)) return true;
    verdict.then(undefined, () => {});
    return undefined;
  } catch (error) {
    return error instanceof HttpError ? false : undefined;
  }
}
