import { Router, type Express } from 'express';
import { StartupError } from '../project/startup-error.js';

/**
 * The kernel does not run the Express application's own router. So what a library mounts there, by
 * `use`, `get` and their kin, is added as middleware instead.
 */
export function forwardMounting(express: Express, use: (...entries: unknown[]) => void): void {
  Object.assign(express, {
    use(...entries: unknown[]) {
      use(...entries);
      return express;
    },
    route(path: string) {
      const router = Router({
        caseSensitive: express.enabled('case sensitive routing'),
        strict: express.enabled('strict routing'),
      });
      use('/', Object.defineProperty(router, 'name', { value: `Express route ${path}` }));
      return router.route(path);
    },
  });
}

/** Refuses what has reached the Express application's router by another way. */
export function checkNothingMounted({ router }: Express): void {
  if (router.stack.length > 0 || Object.keys(Reflect.get(router, 'params') as object).length > 0)
    throw new StartupError(
      'what was added with app.express.param() or to app.express.router would never run.\nAdd it to an express.Router(), and give that to app.use().',
    );
}
