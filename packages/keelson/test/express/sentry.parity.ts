import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import * as Sentry from '@sentry/node';
import { afterTest, asking, listen, onBoth, same } from './both.js';

test.each(['app', 'app.express'])(
  "Sentry's error handler on %s reports server errors, and no others",
  async (target) => {
    const reported: string[] = [];
    const collector = await listen(
      (request, response) =>
        void text(request).then((envelope) => {
          reported.push(...(envelope.match(/(?<="type":"Error","value":")[^"]+/g) ?? []));
          response.end('{}');
        }),
    );
    Sentry.init({
      dsn: `${collector.replace('//', '//key@')}/1`,
      defaultIntegrations: false,
      enableRuntimeChannelInjection: false,
    });
    afterTest(() => Sentry.close());

    const outcome = await onBoth(
      () => ({
        middleware: (app) =>
          app.use('/refused', (_request, _response, next) =>
            next(Object.assign(new Error('refused'), { status: 403 })),
          ),
        routes: [['get', '/', () => Promise.reject(new Error('broken'))]],
        errors: (app) => Sentry.setupExpressErrorHandler(target === 'app' ? app : app.express),
      }),
      async (ask, origin) => {
        const answers = await asking('/', '/refused', '/none')(ask, origin);
        await Sentry.flush();
        return [answers, reported.splice(0)];
      },
    );
    expect(outcome).toEqual(same([[500, 403, 404], ['broken']]));
  },
);
