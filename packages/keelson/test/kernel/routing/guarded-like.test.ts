import { expect, test } from '@jest/globals';
import { Get, UseMiddleware, UseMiddlewareOn, type Request, type Response } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

const noting = (name: string) => (_: Request, response: Response, next: () => void) => {
  response.append('X-Passed', name);
  next();
};

@UseMiddleware(noting('class'))
@UseMiddlewareOn(['show'], [noting('on')])
class CarController {
  @UseMiddleware(noting('method'))
  show() {}

  @Get({ pattern: '{id}/photo', guardedLike: 'show' })
  @UseMiddleware(noting('own'))
  photo() {}

  @Get('{id}/open')
  open() {}
}

test("guardedLike gives a route another method's middleware, each once", async () => {
  const app = await startKernel((router) =>
    router.resource('/cars', CarController).middlewareOn(['show'], [noting('wiring')]),
  );
  const passed = async (path: string) => (await app.get(path)).headers['x-passed'];
  expect([await passed('/cars/1/photo'), await passed('/cars/1/open')]).toEqual([
    'wiring, class, on, method, own',
    'class',
  ]);
});

test('a name that is no method stops the start', async () => {
  class Misspelt {
    show() {}

    @Get({ pattern: '{id}/photo', guardedLike: 'shw' })
    photo() {}
  }
  await expect(startKernel((router) => router.resource('/cars', Misspelt))).rejects.toThrow(
    'guardedLike on Misspelt names "shw"',
  );
});
