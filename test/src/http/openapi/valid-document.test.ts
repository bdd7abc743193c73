import { expect, test } from '@jest/globals';
import { Validator } from '@seriousme/openapi-schema-validator';
import { startApp } from '../../../support/start-app.js';

test("a published validator accepts the document of this application's routes", async () => {
  const { json } = await (await startApp()).get('/openapi.json');
  expect(await new Validator().validate(json)).toEqual({ valid: true });
});
