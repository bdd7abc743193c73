import type { ArgumentResolver, Parameter, Strategy } from './strategy.js';

const RESOLVERS: readonly ArgumentResolver[] = [
  (request) => request,
  (_, response) => response,
  (request) => request.params,
];

/** Calls every handler with `(request, response, args)`, where `args` holds the placeholders. */
export class RequestResponse implements Strategy {
  plan(parameters: readonly Parameter[]): readonly ArgumentResolver[] {
    // A handler that does not declare `response` must not be taken to own it.
    return parameters.some(({ isRest }) => isRest)
      ? RESOLVERS
      : RESOLVERS.slice(0, parameters.length);
  }
}
