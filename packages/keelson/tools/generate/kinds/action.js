import { code, Name } from 'keelson/generate';

/** @type {import('keelson/generate').Kind} */
export function action(name, { project, feature }) {
  const place = feature === undefined ? undefined : featureIn(project, feature);
  // The actions of several features meet in app/routes.ts, so cars/copy is CopyCarAction.
  const isNamed =
    !place || [place, place.singular].some(({ kebab }) => `-${name.kebab}-`.includes(`-${kebab}-`));
  const { kebab, pascal, camel, text } = isNamed
    ? name
    : new Name([...name.words, ...place.singular.words]);
  const folder = `src/http/${place?.kebab ?? 'actions'}`;
  const path = place ? `/${place.kebab}/${name.kebab}` : `/${kebab}`;
  const policy = `app/src/application/${place?.kebab}/${place?.singular.kebab}-policy.ts`;
  const isGuarded = place && project.has(policy);
  const isScoped = isGuarded && project.read(policy).includes('/organisations/member.js');
  /** @param {string} id */
  const pathIn = (id) => (isScoped ? `/organisations/${id}${path}` : path);
  const guard = isScoped
    ? {
        name: 'requireMember',
        call: 'requireMember()',
        file: 'organisations/require-member',
        needs: 'member',
      }
    : { name: 'RequireUser', call: 'RequireUser', file: 'accounts/require-user', needs: 'user' };

  return {
    files: {
      [`app/${folder}/${kebab}-action.ts`]: code`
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

      [`test/${folder}/${kebab}-action.test.ts`]: code`
        import { expect, test } from '@jest/globals';
        import { actAs } from '../../../support/act-as.js';
        import { startApp } from '../../../support/start-app.js';

        test('GET ${path} answers', async () => {
          const app = await startApp({ config: { 'app.name': 'Shop' } });
          ${isGuarded && `const client = await actAs(app${isScoped ? ', { member: {} }' : ''});`}
          expect((await ${isGuarded ? 'client' : 'app'}.get('${pathIn('1')}')).json).toEqual({ message: 'This is ${text}, in Shop.' });
        });`,
    },
    wiring: [
      {
        to: 'routes',
        imports: {
          [`${pascal}Action`]: `./${folder}/${kebab}-action.js`,
          ...(isGuarded && { [guard.name]: `./src/http/${guard.file}.js` }),
        },
        statement: code`$.get('${pathIn('{organisationId}')}', ${pascal}Action).name('${camel}')${isGuarded && `.middleware(${guard.call})`}`,
      },
    ],
    next: isGuarded
      ? `It is at GET ${pathIn('{organisationId}')}, and needs a ${guard.needs} as the rest of its feature does.`
      : `Try it: npm run cli -- run${path.replaceAll('/', ' ')}`,
  };
}

/**
 * The feature as it was typed, unless only its plural exists.
 * @param {import('keelson/generate').Project} project
 * @param {string} typed
 */
function featureIn(project, typed) {
  const name = Name.read(typed, '');
  return [name, name.plural].find(({ kebab }) => project.has(`app/src/http/${kebab}/`)) ?? name;
}
