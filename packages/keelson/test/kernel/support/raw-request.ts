import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

/** Sends a request exactly as written, which a client library would tidy first. Gives the whole answer. */
export function rawRequest(origin: string, line: string, headers: string[] = [], body = '') {
  const socket = connect(Number(new URL(origin).port), '127.0.0.1');
  socket.write(
    [`${line} HTTP/1.1`, 'Host: host', 'Connection: close', ...headers, '', body].join('\r\n'),
    'latin1',
  );
  return text(socket);
}
