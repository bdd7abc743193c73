import type { Request } from 'express';

const LINGER_MILLISECONDS = 5000;

/**
 * If the connection closes after an early answer, it first takes in the rest of the body, for a
 * time. A client that is still sending would otherwise get a broken pipe in place of the answer.
 */
export function lingerForBody(request: Request): void {
  const { socket } = request;
  // oxlint-disable-next-line typescript/unbound-method -- it goes back on the same socket
  const { destroySoon } = socket;
  const restore = (): unknown => (socket.destroySoon = destroySoon);
  request.once('end', restore);

  socket.destroySoon = () => {
    restore();
    if (request.complete) return socket.destroySoon();
    const timer = setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
    socket.once('close', () => clearTimeout(timer));
    request.once('end', () => socket.destroySoon()).resume();
  };
}
