import { code } from 'keelson/generate';
import { startOf } from './api-tests.js';
import { writablePart } from './model.js';
import { bodyOf, repositoryCall, sampleFile, sampleImports, testPath } from './test-data.js';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} whole */
export function pageTests(whole) {
  const resource = writablePart(whole);
  const { one, many, anyOne, lists, allFields, label, isGuarded } = resource;
  const fields = resource.fields.filter(({ kind }) => kind !== 'file');
  const needsFile = resource.files.some(({ isOptional }) => !isOptional);
  const { kebab, pascal } = one;
  const client = isGuarded ? 'client' : 'app';
  const start = startOf(resource);
  const stored = `await ${repositoryCall(resource, `app.container.get(${pascal}Repository).find(id)`)}`;
  const cleared = fields.filter(({ kind, isOptional }) => isOptional || kind === 'boolean');
  const refusable = fields[0];
  const needsApp = allFields.some(({ target }) => target?.sample);
  const form = needsApp ? 'await filledIn(app)' : 'filledIn';
  const object = code`
    {
      ${fields.map((field) => `${field.property}: ${typed(field)},`)}
      ${lists.flatMap((list) => list.fields.map((field) => `'${list.property}[0][${field.property}]': ${typed(field)},`))}
    }`;

  return {
    [`test/src/http/${many.kebab}/pages/${kebab}-pages-controller.test.ts`]: code`
      import { expect, test } from '@jest/globals';
      import type { TestApp } from '#kernel';
      import { ${pascal}Repository } from '../../../../../app/src/domain/${many.kebab}/${kebab}-repository.js';
      ${sampleImports(resource, [
        "import { actAs } from '../../../support/act-as.js';",
        "import { inOrganisation } from '../../../support/organisations.js';",
        "import { startApp } from '../../../support/start-app.js';",
        `import { add${pascal} } from '../../domain/${many.kebab}/add-${kebab}.js';`,
      ]).map((line) => line.replace("'../", "'../../"))}
      import { start${many.pascal} } from '../start-${many.kebab}.js';

      const path = '${testPath(resource)}';

      ${needsFile && sampleFile(resource)}
      const filledIn = ${needsApp ? `async (app: TestApp) => (${object})` : object};

      test('the form adds ${anyOne}, which each page then shows', async () => {
        ${startOf(resource, needsApp)}
        expect((await ${client}.get(\`\${path}/new\`)).status).toBe(200);
        expect(await ${client}.post(path, ${bodyOf(resource, 'form', form)})).toMatchObject({ status: 303, headers: { location: \`\${path}/1\` } });

        for (const rest of ['', '/1', '/1/edit', '/1/delete'])
          expect(await ${client}.get(path + rest)).toMatchObject({ status: 200, text: expect.stringContaining(${label && !label.isReadOnly ? `'Second &lt;'` : '`${path}/1`'}) });
      });

      test('the form changes ${anyOne}${cleared.length > 0 && ', and clears what is left blank'}', async () => {
        ${start}
        const { id } = await add${pascal}(app);
        const form = { ...(${form}), ${cleared.map(({ property }) => `${property}: '', `).join('')}_method: 'PUT' };

        expect((await ${client}.post(\`\${path}/\${id}\`, { form })).status).toBe(303);
        expect(${stored}).toMatchObject({
          ${fields.map((field) => `${field.property}: ${saved(field)},`)}
        });
      });

      ${
        refusable &&
        code`
          test('a refused form comes back with the error beside its field', async () => {
            ${startOf(resource, needsApp)}
            const form = { ...(${form}), ${refusable.property}: ${asText(refusable.type.samples[2])} };
            const { status, text } = await ${client}.post(path, { form });
            expect(status).toBe(422);
            expect(text).toContain('class="error">${refusable.name.label} ');
          });
          `
      }
      test('the confirmation deletes ${anyOne}', async () => {
        ${start}
        const { id } = await add${pascal}(app);
        await ${client}.post(\`\${path}/\${id}\`, { form: { _method: 'DELETE' } });
        expect(${stored}).toBeUndefined();
      });

      ${
        isGuarded &&
        code`
          test('a visitor is sent to sign in', async () => {
            const app = await startApp();
            const { headers } = await app.get(path, { accept: 'text/html' });
            expect(headers.location).toBe('/login?next=${encodeURIComponent(testPath(resource))}');
          });`
      }`,
  };
}

/**
 * The second sample, as it is typed into a form.
 * @param {Field} field
 */
function typed({ type, target }) {
  if (target) return target.sample ? `String(${target.sample.id})` : "''";
  return asText(type.samples[1]);
}

/**
 * What the entity holds after the form has left blank all that may be.
 * @param {Field} field
 */
function saved({ kind, property, type, target, isOptional }) {
  if (isOptional) return 'null';
  if (target) return `Number(form.${property})`;
  return kind === 'datetime' ? `new Date(${type.samples[1]})` : type.samples[1];
}

/** @param {string} value */
function asText(value) {
  if (value.startsWith("'")) return value;
  return value.includes(' ') ? `String(${value})` : `'${value}'`;
}
