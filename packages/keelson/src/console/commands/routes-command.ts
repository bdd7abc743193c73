import { errorHandlerOf } from '../../middleware/error-middleware.js';
import { nameOfMiddleware } from '../../middleware/middleware.js';
import { coverageOf } from '../../routing/mount-coverage.js';
import { Mounted } from '../../middleware/mounted.js';
import type { Router } from '../../routing/router.js';
import type { TableRoute } from '../../routing/table-route.js';
import type { Kernel } from '../../startup/kernel.js';
import { Command, type CommandInput } from '../command.js';
import { formatTable } from '../table.js';

export class RoutesCommand extends Command {
  readonly name = 'routes';
  readonly description = 'List the routes in matching order';
  override readonly needsStartup = false;
  override readonly options = {
    json: { type: 'boolean', description: 'Print an array of objects' },
  } as const;

  constructor(
    private readonly router: Router,
    private readonly kernel: Kernel,
  ) {
    super();
  }

  run({ options, print }: CommandInput): void {
    const shared = this.kernel.middleware.filter((entry) => !errorHandlerOf(entry, this.kernel));
    const mounted = shared.filter((entry) => entry instanceof Mounted);
    const routes = [...this.router].map((route) => {
      const { methods, path, name = null, handler } = route;
      const middleware = [...mounted.flatMap((each) => nameFor(route, each)), ...route.middleware];
      return { methods, path, name, handler, middleware };
    });
    if (options.json) return print(JSON.stringify(routes, undefined, 2));

    const rows = routes.map(({ methods, path, name, handler, middleware }) => [
      methods.join('|'),
      path,
      name ?? '',
      handler,
      middleware.join(', '),
    ]);
    print(formatTable([['METHOD', 'PATH', 'NAME', 'HANDLER', 'MIDDLEWARE'], ...rows]));
    const everywhere = shared.flatMap((entry) =>
      entry instanceof Mounted ? [] : nameOfMiddleware(entry),
    );
    if (everywhere.length > 0) print(`\nFor every request: ${everywhere.join(', ')}`);
  }
}

/** How a route's line names mounted middleware, if that covers the route. */
function nameFor(route: TableRoute, { path, source }: Mounted): string[] {
  const [coverage, name] = [coverageOf(path, route), nameOfMiddleware(source)];
  if (coverage === 'none') return [];
  if (coverage === 'some') return [`${name} (only under ${path.label})`];
  return [typeof source === 'function' && !source.name ? `${name} (at ${path.label})` : name];
}
