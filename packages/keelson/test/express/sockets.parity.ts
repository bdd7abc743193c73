import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { Server as SocketServer } from 'socket.io';
import { io } from 'socket.io-client';
import { WebSocket, WebSocketServer } from 'ws';
import { afterTest, answer, ok, onBoth, same } from './both.js';

test('ws shares the server with the routes', async () => {
  const outcome = await onBoth(
    () => ({
      middleware: ({ server }) =>
        new WebSocketServer({ server, path: '/live' }).on('connection', (socket) =>
          socket.on('message', (data) => socket.send(data)),
        ),
      routes: [['get', '/', ok]],
    }),
    async (ask, origin) => {
      const client = new WebSocket(`${origin}/live`);
      afterTest(() => client.terminate());
      await once(client, 'open');
      client.send('hello');
      return [String(await once(client, 'message').then(([data]) => data)), answer(await ask('/'))];
    },
  );
  expect(outcome).toEqual(same(['hello', '200 ok']));
});

test.each(['polling', 'websocket'])('socket.io works by %s', async (transport) => {
  const outcome = await onBoth(
    () => ({
      middleware({ server }) {
        const sockets = new SocketServer(server);
        sockets.on('connection', (socket) =>
          socket.on('double', (number, reply) => reply(number * 2)),
        );
        afterTest(() => sockets.engine.close());
      },
      routes: [['get', '/', ok]],
    }),
    async (ask, origin) => {
      const client = io(origin, { transports: [transport], reconnection: false });
      afterTest(() => client.close());
      return [await client.emitWithAck('double', 21), answer(await ask('/'))];
    },
  );
  expect(outcome).toEqual(same([42, '200 ok']));
});
