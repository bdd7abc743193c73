import type { Request } from 'express';
import { findExchange } from '../exchange/exchange.js';

/** Notes that a request enters a mount with these patterns. Gives the function that leaves it. */
export function noteMount(request: Request, patterns: readonly (string | RegExp)[]): () => void {
  const exchange = findExchange(request);
  if (!exchange) return () => {};
  const outer = exchange.mountPattern;
  exchange.mountPattern += patterns.join(' or ').replace(/\/$/, '');
  return () => void (exchange.mountPattern = outer);
}
