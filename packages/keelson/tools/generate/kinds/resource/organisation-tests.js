import { code } from 'keelson/generate';
import { bodyOf } from './test-data.js';

/** @import { Resource } from './model.js' */

/**
 * The tests that try another organisation's ids.
 * @param {Resource} resource
 * @param {string} sample The expression for a valid body.
 */
export function organisationTests(resource, sample) {
  const { one, many, uniques, references } = resource;
  const start = code`
    const { app, client } = await start${many.pascal}();
    const other = await addOrganisation(app);`;
  const ownedReferences = references.filter(
    ({ target }) => target.isScoped || target.source !== target.many.snake,
  );

  return code`
    test("another organisation's ${one.text} is out of reach, under either path", async () => {
      ${start}
      const { id } = await inOrganisation(app, () => add${one.pascal}(app), other.id);
      const theirs = \`/api/organisations/\${other.id}/${many.kebab}\`;

      expect((await client.get(path)).json.total).toBe(0);
      expect((await client.get(theirs)).status).toBe(404);
      for (const method of ['GET', 'PATCH', 'DELETE'])
        for (const base of [path, theirs]) expect((await client.send(method, \`\${base}/\${id}\`)).status).toBe(404);
    });

    ${ownedReferences.map(({ property, name, target }) => {
      const id = target.one === one ? `(await add${one.pascal}(app)).id` : target.sample?.id;
      return (
        id &&
        code`
          test("refuses another organisation's ${name.text}", async () => {
            ${start}
            const theirs = await inOrganisation(app, async () => ${id}, other.id);
            const json = { ...(${sample}), ${property}: theirs };
            expect((await client.post(path, ${bodyOf(resource, 'json')})).json).toMatchObject({ status: 422, errors: [{ field: '${property}' }] });
          });
          `
      );
    })}
    ${uniques
      .filter(({ target }) => !target)
      .map(
        ({ property, name }) => code`
          test('two organisations may use the same ${name.text}', async () => {
            ${start}
            const { ${property}: taken } = await inOrganisation(app, () => add${one.pascal}(app), other.id);
            const json = { ...(${sample}), ${property}: taken };
            expect((await client.post(path, ${bodyOf(resource, 'json')})).status).toBe(201);
          });
          `,
      )}`;
}
