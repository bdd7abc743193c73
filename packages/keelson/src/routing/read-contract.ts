import type { Callable } from '../reflection/class.js';
import type { Contract } from '../reflection/contract.js';
import { contractOfFunction, contractOfMethod } from '../reflection/type-notes.js';
import type { HandlerTarget } from './handler-target.js';

/** A handler's declared types and doc comment. Undefined if `npm run build` has not read them. */
export function readContract({
  closure,
  type,
  receiver,
  method,
}: HandlerTarget): Contract | undefined {
  if (closure) return contractOfFunction(closure);
  const ofMethod = type && contractOfMethod(type, method, receiver === type);
  const ownFunction: unknown = receiver && Reflect.get(receiver, method);
  return (
    ofMethod ??
    (typeof ownFunction === 'function' ? contractOfFunction(ownFunction as Callable) : undefined)
  );
}
