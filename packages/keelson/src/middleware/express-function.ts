import type { Express, RequestHandler } from 'express';
import { hidingRefusedBody } from '../bodies/refused-body.js';
import { guardingVerification, isBodyParser } from '../bodies/body-parsers.js';
import type { MountPath } from '../mounting/mount-path.js';
import { hasMethod } from '../reflection/class.js';
import { adaptRouter, type LayerStack } from './adapt-router.js';
import { around } from './around.js';

interface Placement {
  readonly mountPath: MountPath | undefined;
  readonly isEverywhere: boolean;
}

/** Gives a function what Express would: an application its parent, and a handler no body that was refused. */
export function adaptExpressFunction(
  handler: RequestHandler,
  parent: Express,
  { mountPath, isEverywhere }: Placement,
): RequestHandler {
  if (isBodyParser(handler)) return guardingVerification(handler, { isEverywhere });
  if (isApplication(handler)) {
    const patterns = mountPath?.patterns ?? ['/'];
    Object.assign(handler, { parent, mountpath: patterns.length === 1 ? patterns[0] : patterns });
    handler.emit('mount', parent);
    return asRouter(handler, handler.router);
  }
  if ('stack' in handler && Array.isArray(handler.stack))
    return asRouter(handler, { stack: handler.stack });
  // A function without `next` can only answer, so it is a handler.
  return handler.length === 2 ? hidingRefusedBody(handler) : handler;
}

function isApplication(handler: RequestHandler): handler is Express {
  return hasMethod(handler, 'handle') && hasMethod(handler, 'set');
}

function asRouter(handler: RequestHandler, router: LayerStack): RequestHandler {
  adaptRouter(router);
  return around(handler, (request, response) => {
    // An application swaps these for its own, and with them its settings.
    const prototypes: object[] = [request, response].map(Object.getPrototypeOf);
    return () => {
      Object.setPrototypeOf(request, prototypes[0] ?? null);
      Object.setPrototypeOf(response, prototypes[1] ?? null);
    };
  });
}
