import type { Router, TestAppOptions } from 'keelson';
import { OpenApiDocument } from 'keelson/openapi';
import { startKernel } from '../support/start-kernel.js';

/** The kernel with some routes, and the OpenAPI document that it serves of them. */
export async function startDocumented(
  declare: (router: Router) => unknown,
  options?: TestAppOptions,
) {
  const app = await startKernel((router) => {
    declare(router);
    router.get('/openapi.json', [OpenApiDocument, 'build']).describe({ hidden: true });
  }, options);
  return Object.assign(app, { document: (await app.get('/openapi.json')).json });
}
