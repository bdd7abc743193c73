/** @type {import('keelson/generate').Kind} */
export function action({ kebab, pascal, camel, text }) {
  return {
    files: {
      [`app/src/http/actions/${kebab}-action.ts`]: `
        import { injectable } from 'inversify';
        import { Config, Handler } from '#kernel';

        @injectable()
        export class ${pascal}Action {
          constructor(private readonly config: Config) {}

          @Handler()
          invoke(): { message: string } {
            return { message: \`This is ${text}, in \${this.config.get('app.name')}.\` };
          }
        }`,

      [`test/src/http/actions/${kebab}-action.test.ts`]: `
        import { expect, test } from '@jest/globals';
        import { startApp } from '../../../support/start-app.js';

        test('GET /${kebab} answers', async () => {
          const app = await startApp({ config: { 'app.name': 'Shop' } });
          expect((await app.get('/${kebab}')).json).toEqual({ message: 'This is ${text}, in Shop.' });
        });`,
    },
    wiring: [
      {
        to: 'routes',
        imports: { [`${pascal}Action`]: `./src/http/actions/${kebab}-action.js` },
        statement: `$.get('/${kebab}', ${pascal}Action).name('${camel}')`,
      },
    ],
    next: `Try it: npm run cli -- run ${kebab}`,
  };
}
