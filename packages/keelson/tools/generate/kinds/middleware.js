/** @type {import('keelson/generate').Kind} */
export function middleware({ kebab, pascal, camel }) {
  return {
    files: {
      [`app/src/http/middleware/${kebab}-middleware.ts`]: `
        import { injectable } from 'inversify';
        import type { Middleware, Next, Request, Response } from '#kernel';

        @injectable()
        export class ${pascal}Middleware implements Middleware {
          /** Handlers ask for these by name. */
          static readonly provides = ['${camel}Header'];

          process(request: Request, response: Response, next: Next): Promise<unknown> {
            response.locals.${camel}Header = request.get('x-${kebab}') ?? null;
            return next();
          }
        }`,

      [`test/src/http/middleware/${kebab}-middleware.test.ts`]: `
        import { expect, test } from '@jest/globals';
        import { startApp } from '../../../support/start-app.js';

        test('gives handlers the x-${kebab} header', async () => {
          const app = await startApp({ routes: (router) => router.get('/', (${camel}Header) => ({ ${camel}Header })) });
          expect((await app.get('/', { 'x-${kebab}': 'value' })).json).toEqual({ ${camel}Header: 'value' });
        });`,
    },
    wiring: [
      {
        to: 'middleware',
        imports: { [`${pascal}Middleware`]: `./src/http/middleware/${kebab}-middleware.js` },
        statement: `$.use(${pascal}Middleware)`,
      },
    ],
    next: 'It runs for every request. To limit it to some routes, move it from app/middleware.ts to their .middleware().',
  };
}
