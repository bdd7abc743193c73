import type { Router } from '../../routing/router.js';
import { Command, type CommandInput } from '../command.js';
import { formatTable } from '../table.js';

export class RoutesCommand extends Command {
  readonly name = 'routes';
  readonly description = 'List the routes in matching order';
  override readonly needsStartup = false;
  override readonly options = {
    json: { type: 'boolean', description: 'Print an array of objects' },
  } as const;

  constructor(private readonly router: Router) {
    super();
  }

  run({ options, print }: CommandInput): void {
    const routes = [...this.router];
    const rows = routes.map(({ methods, path, name, handler, middleware }) => [
      methods.join('|'),
      path,
      name ?? '',
      handler,
      middleware.join(', '),
    ]);
    print(
      options.json
        ? JSON.stringify(routes, undefined, 2)
        : formatTable([['METHOD', 'PATH', 'NAME', 'HANDLER', 'MIDDLEWARE'], ...rows]),
    );
  }
}
