import type { Request, Response } from 'express';
import { PASS } from '../replies/reply.js';
import { exchangeOf } from './exchange.js';

export function isOver(response: Response): boolean {
  return response.writableEnded || response.destroyed;
}

/** Whether whoever returned `result` is going to write the response itself. */
export function isBeingPiped(result: unknown, response: Response): boolean {
  return result === response && response.listenerCount('unpipe') > 0;
}

/** Waits while a handler or middleware writes the response itself, as it would in Express. */
export function waitForOwner(
  request: Request,
  response: Response,
  owner: string,
  seconds: number,
): Promise<unknown> | undefined {
  if (isOver(response)) return undefined;
  const exchange = exchangeOf(request);

  return new Promise((resolve, reject) => {
    const settle = (error: unknown, reply?: unknown): void => {
      clearTimeout(timer);
      response.off('close', settle);
      exchange.interruption = exchange.onInterruption = undefined;
      if (error) reject(error);
      else resolve(reply);
    };
    const timer = setTimeout(() => {
      if (response.headersSent) return;
      settle(
        new Error(
          `${owner} took the response and sent nothing for ${seconds} s (http.ownedResponseSeconds). Return a reply, or end the response.`,
        ),
      );
    }, seconds * 1000);

    response.on('close', settle);
    exchange.onInterruption = () => settle(exchange.interruption?.error, PASS);
    if (exchange.interruption) exchange.onInterruption();
  });
}
