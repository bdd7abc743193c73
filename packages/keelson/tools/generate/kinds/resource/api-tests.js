import { code } from 'keelson/generate';
import { csvTest } from './csv.js';
import { writablePart } from './model.js';
import { organisationTests } from './organisation-tests.js';
import {
  bodyOf,
  repositoryCall,
  sampleField,
  sampleFile,
  sampleImports,
  testPath,
  unfillable,
} from './test-data.js';

/** @import { Resource } from './model.js' */

const FILE_JSON = "{ name: 'Büro.pdf', type: 'application/pdf', bytes: 8 }";

/**
 * Starts the application, with a client that gets past its guard.
 * @param {Resource} resource
 */
export function startOf({ many, isGuarded }, needsApp = true) {
  if (!isGuarded) return 'const app = await startApp();';
  return `const { ${needsApp ? 'app, ' : ''}client } = await start${many.pascal}();`;
}

/** @param {import('./targets.js').Target} target */
function hasRepository({ origin, sample }) {
  return sample && (origin === 'current' || origin === 'older');
}

/** @param {Resource} resource */
function guardedStart({ one, many, actor, isScoped }) {
  return code`
    import { ${one.pascal}Policy } from '../../../../app/src/application/${many.kebab}/${one.kebab}-policy.js';
    import { actAs } from '../../../support/act-as.js';
    import { startApp } from '../../../support/start-app.js';

    /** The application and a ${actor.name}, under a fake policy, so that these tests hold whatever the real one says. */
    export async function start${many.pascal}({ mayWrite = true } = {}) {
      const policy = { visibleTo: () => ({}), mayWrite: () => mayWrite };
      const app = await startApp({ override: (container) => container.bind<object>(${one.pascal}Policy).toConstantValue(policy) });
      return { app, client: await actAs(app${isScoped && ', { member: {} }'}) };
    }`;
}

/** @param {Resource} whole */
export function apiTests(whole) {
  const resource = writablePart(whole);
  const { one, many, fields, lists, isGuarded } = resource;
  const { kebab, pascal } = one;
  const client = isGuarded ? 'client' : 'app';
  const missing = unfillable(resource).map(({ target }) => target.one.text);
  const required = fields.filter(({ isOptional }) => !isOptional);
  const source = '../../../../app/src';
  const targets = resource.targets.filter(hasRepository);

  return {
    ...(isGuarded && {
      [`test/src/http/${many.kebab}/start-${many.kebab}.ts`]: guardedStart(resource),
    }),
    [`test/src/http/${many.kebab}/${kebab}-controller.test.ts`]: code`
      import { expect, test } from '@jest/globals';
      import type { TestApp } from '#kernel';
      ${[...(resource.references.some(({ target }) => target.one === one) ? [{ one, many }] : []), ...targets].map((target) => `import { ${target.one.pascal}Repository } from '${source}/domain/${target.many.kebab}/${target.one.kebab}-repository.js';`)}
      ${sampleImports(resource, [
        "import { actAs } from '../../../support/act-as.js';",
        "import { addOrganisation, inOrganisation } from '../../../support/organisations.js';",
        "import { startApp } from '../../../support/start-app.js';",
        `import { add${pascal} } from '../../domain/${many.kebab}/add-${kebab}.js';`,
      ])}
      import { start${many.pascal} } from './start-${many.kebab}.js';

      const path = '/api${testPath(resource)}';

      ${missing.length === 0 ? testsWithRows(resource) : `test.todo('adds, changes and deletes ${many.text}, once a test can add a ${missing.join(' and a ')}');`}

      test.each([
        ${fields.map(({ property, type }) => `['${property}', ${type.samples[2]}],`)}
        ${[...required, ...lists].map(({ property }) => `['${property}', null],`)}
      ])('refuses an invalid %s (%#)', async (field, value) => {
        ${startOf(resource, false)}
        const { status, json } = await ${client}.send('PATCH', \`\${path}/1\`, { json: { [field]: value } });
        expect(status).toBe(422);
        expect(json.errors).toEqual([expect.objectContaining({ field })]);
      });

      ${
        required.length > 0 &&
        code`
          test('names each required field that is missing', async () => {
            ${startOf(resource, false)}
            const { json } = await ${client}.post(path, { json: {} });
            expect(json.errors.map(({ field }) => field)).toEqual([${required.map(({ property }) => `'${property}'`).join(', ')}]);
          });
          `
      }
      test.each(['GET', 'PATCH', 'DELETE'])('%s of an unknown id is 404', async (method) => {
        ${startOf(resource, false)}
        expect((await ${client}.send(method, \`\${path}/999\`)).status).toBe(404);
      });

      ${
        isGuarded &&
        code`
          test.each([['GET', ''], ['POST', ''], ['GET', '/1'], ${resource.isAudited && "['GET', '/1/history'], "}${resource.files.map(({ property }) => `['GET', '/1/${property}'], `).join('')}${resource.hasCsv && "['GET', '/export'], ['POST', '/import'], "}['PATCH', '/1'], ['DELETE', '/1']])('%s %s needs a user', async (method, rest) => {
            const app = await startApp();
            expect((await app.send(method, path + rest)).status).toBe(401);
          });`
      }`,
  };
}

/** @param {ReturnType<typeof writablePart>} resource */
function testsWithRows(resource) {
  const {
    one,
    many,
    anyOne,
    files,
    lists,
    allFields,
    timestamps,
    label,
    uniques,
    references,
    readOnly,
    isGuarded,
  } = resource;
  const fields = resource.fields.filter(({ kind }) => kind !== 'file');
  const add = `add${one.pascal}`;
  const client = isGuarded ? 'client' : 'app';
  const optional = fields.filter(({ isOptional }) => isOptional).map(({ property }) => property);
  const nulls = optional.map((property) => `${property}: null`).join(', ');
  const needsApp = allFields.some(({ target }) => target?.sample);
  const times = timestamps.map((property) => `${property}: expect.any(String)`);
  const computed = readOnly.map(({ property }) => `${property}: anyValue`);
  const start = startOf(resource, needsApp);
  const [first, second] = ['first', 'second'].map((name) =>
    needsApp ? `await ${name}(app)` : name,
  );
  /** @type {(name: string, which: 0 | 1) => string} */
  const sample = (name, which) => {
    const object = code`
      {
        ${fields.map((field) => sampleField(field, which))}
        ${lists.map(
          (list) => code`
            ${list.property}: [{
              ${list.fields.map((field) => sampleField(field, which))}
            }],`,
        )}
      }`;
    return `const ${name} = ${needsApp ? `async (app: TestApp) => (${object})` : object};`;
  };

  return code`
    ${sample('first', 0)}

    ${sample('second', 1)}

    ${sampleFile(resource)}
    ${
      computed.length > 0 &&
      code`
        // Your rules decide what a readonly field holds. expect.anything() would refuse null.
        const anyValue = { asymmetricMatch: (value: unknown) => value !== undefined };`
    }
    const given = { ${['id: 1', ...files.map(({ property, isOptional }) => `${property}: ${isOptional ? 'null' : FILE_JSON}`), ...computed, ...times].join(', ')} };

    test('adds ${anyOne}, and shows it', async () => {
      ${start}
      const json = ${first};
      const added = await ${client}.post(path, ${bodyOf(resource, 'json')});

      expect(added).toMatchObject({ status: 201, headers: { location: \`\${path}/1\` } });
      expect(added.json).toEqual({ ...given, ...json });
      expect((await ${client}.get(\`\${path}/1\`)).json).toEqual({ ...given, ...json });
    });

    test('changes the fields that are sent, and no others', async () => {
      ${start}
      await ${client}.post(path, ${bodyOf(resource, 'json', first)});
      const json = ${second};

      await ${client}.send('PATCH', \`\${path}/1\`, { json });
      await ${client}.send('PATCH', \`\${path}/1\`, { json: {} });
      expect((await ${client}.get(\`\${path}/1\`)).json).toEqual({ ...given, ...json });
    });

    ${
      optional.length > 0 &&
      code`
        test('an optional field is null if it is absent, and null clears it', async () => {
          ${start}
          const json = ${first};
          const absent = { ...json, ${optional.map((property) => `${property}: undefined`).join(', ')} };
          const cleared = { ${nulls} };
          expect((await ${client}.post(path, ${bodyOf(resource, 'json', 'absent')})).json).toMatchObject(cleared);

          await ${client}.send('PATCH', \`\${path}/1\`, { json });
          expect((await ${client}.send('PATCH', \`\${path}/1\`, { json: cleared })).json).toMatchObject(cleared);
        });
        `
    }
    ${
      readOnly.length > 0 &&
      code`
        test('a request cannot set a readonly field', async () => {
          ${start}
          const { json: added } = await ${client}.post(path, ${bodyOf(resource, 'json', first)});
          const json = { ${readOnly.map(({ property, type, target }) => `${property}: ${target ? 1 : type.samples[type.samples[1] === type.initial ? 0 : 1]}`).join(', ')} };
          expect((await ${client}.send('PATCH', \`\${path}/1\`, { json })).json).toEqual(added);
        });
        `
    }
    ${files.map(
      ({ property, name }) => code`
        test('stores a new ${name.text}, and sends it back', async () => {
          ${startOf(resource)}
          await ${add}(app);
          const { json } = await ${client}.send('PATCH', \`\${path}/1\`, { multipart: { ${property}: file } });
          expect(json.${property}).toEqual(${FILE_JSON});
          expect((await ${client}.get(\`\${path}/1/${property}\`)).text).toBe('%PDF-1.4');
        });
        `,
    )}
    test('lists ${many.text} in pages', async () => {
      ${startOf(resource)}
      for (let count = 0; count < 3; count++) await ${add}(app);
      expect((await ${client}.get(\`\${path}?page=2&perPage=2\`)).json).toEqual({ items: [expect.objectContaining({ id: 3 })], page: 2, perPage: 2, total: 3 });
    });

    ${
      label &&
      code`
        test('finds ${many.text} by their ${label.name.text}, in its order', async () => {
          ${startOf(resource)}
          for (const text of ['Café', 'Tea', 'Iced cafe']) await ${add}(app, { ${label.property}: text });
          const { json } = await ${client}.get(\`\${path}?search=CAFE&sort=-${label.property}\`);
          expect(json.items.map(({ id }) => id)).toEqual([3, 1]);
        });
        `
    }
    ${resource.hasCsv && csvTest(resource, start, second ?? '')}
    test('deletes ${anyOne}', async () => {
      ${startOf(resource)}
      const { id } = await ${add}(app);
      expect((await ${client}.send('DELETE', \`\${path}/\${id}\`)).status).toBe(204);
      expect((await ${client}.get(\`\${path}/\${id}\`)).status).toBe(404);
    });

    ${
      resource.isAudited &&
      code`
        test('records who added and deleted ${anyOne}', async () => {
          ${start}
          await ${client}.post(path, ${bodyOf(resource, 'json', first)});
          await ${client}.send('DELETE', \`\${path}/1\`);
          const userId = ${isGuarded ? 'client.user.id' : 'null'};
          expect((await ${client}.get(\`\${path}/1/history\`)).json.items).toMatchObject([{ action: 'deleted', userId }, { action: 'added', userId }]);
        });
        `
    }
    ${uniques
      .filter(({ target }) => !target || target.sample)
      .map(
        ({ property, name }) => code`
          test('refuses the ${name.text} of another ${one.text}', async () => {
            ${start}
            const { json: other } = await ${client}.post(path, ${bodyOf(resource, 'json', first)});
            const json = { ...(${second}), ${property}: other.${property} };
            expect((await ${client}.post(path, ${bodyOf(resource, 'json')})).json).toMatchObject({ status: 409, errors: [{ field: '${property}' }] });
          });
          `,
      )}
    ${references.map(
      ({ property, name }) => code`
        test('refuses an unknown ${name.text}', async () => {
          ${start}
          const json = { ...(${first}), ${property}: 999 };
          expect((await ${client}.post(path, ${bodyOf(resource, 'json')})).json).toMatchObject({ status: 422, errors: [{ field: '${property}' }] });
        });
        `,
    )}
    ${references
      .filter(({ target }) => target.one === one || hasRepository(target))
      .map(
        ({ property, name, target: { one: other, isScoped } }) => code`
          test('the ${name.text} of ${anyOne} cannot be deleted', async () => {
            const app = await startApp();
            const { id } = await add${other.pascal}(app);
            await ${add}(app, { ${property}: id });
            await expect(${repositoryCall({ isScoped }, `app.container.get(${other.pascal}Repository).remove(id)`)}).rejects.toThrow('cannot be deleted');
          });
          `,
      )}
    ${resource.isScoped && organisationTests(resource, first ?? '')}
    ${
      isGuarded &&
      code`
        test('a ${resource.actor.name} whom the policy refuses can neither add, change nor delete', async () => {
          const { app, client } = await start${many.pascal}({ mayWrite: false });
          const { id } = await ${add}(app);

          expect((await client.post(path, ${bodyOf(resource, 'json', first)})).status).toBe(403);
          expect((await client.send('PATCH', \`\${path}/\${id}\`)).status).toBe(403);
          expect((await client.send('DELETE', \`\${path}/\${id}\`)).status).toBe(403);
        });`
    }`;
}
