import type { RequestHandler } from 'express';
import { guardingVerification, isBodyParser } from '../bodies/body-parsers.js';
import { hidingRefusedBody, throwIfRefused } from '../bodies/refused-body.js';
import { reenter } from '../exchange/reenter.js';
import { noteMount } from './note-mount.js';

/** An Express router, or one of its routes. */
export interface LayerStack {
  readonly stack?: readonly RouterLayer[];
}

interface RouterLayer {
  handle: RequestHandler & LayerStack;
  handleRequest?: RequestHandler;
  readonly rawPath?: string | RegExp | (string | RegExp)[];
  readonly method?: string;
  readonly route?: LayerStack;
}

const adapted = new WeakSet<RouterLayer>();
const followed = new WeakSet<RouterLayer>();

/**
 * Keeps a body that the kernel has refused from a router's handlers. A route's last function is its
 * handler; those before it may still read the body themselves, with a larger limit for instance.
 */
export function adaptRouter({ stack = [] }: LayerStack, isRoute = false): void {
  const layers = stack.filter(({ handle }) => handle.length < 4);
  for (const layer of layers) {
    const { handle, route, method } = layer;
    if (!route && (handle.stack || handle.name === 'mounted_app')) followMount(layer);
    if (route || handle.stack) {
      adaptRouter(route ?? handle, route !== undefined);
    } else if (!adapted.has(layer)) {
      const last = layers.findLast((other) => !other.method || !method || other.method === method);
      layer.handle = adapt(handle, isRoute && layer === last);
      adapted.add(layer);
    }
  }
}

/** The layer's `handle` stays as it is, since tools find a router's routes by it. */
function followMount(layer: RouterLayer): void {
  if (followed.has(layer) || !layer.handleRequest) return;
  followed.add(layer);
  const patterns = [layer.rawPath ?? ''].flat();
  const handleRequest = layer.handleRequest.bind(layer);
  layer.handleRequest = (request, response, next) => {
    const leave = noteMount(request, patterns);
    return handleRequest(request, response, (signal?: unknown) => {
      leave();
      next(signal);
    });
  };
}

function adapt(handle: RequestHandler, isHandler: boolean): RequestHandler {
  if (isBodyParser(handle)) return guardingVerification(handle, { isEverywhere: false });
  // Express hides the routes of an application inside an application.
  if (isHandler || handle.name === 'mounted_app')
    return (request, response, next) => {
      throwIfRefused(request);
      return reenter(request, () => handle(request, response, next));
    };
  return handle.length === 2 ? hidingRefusedBody(handle) : handle;
}
