import type { DeclaredParameter } from '../reflection/contract.js';
import type { Parameter } from './strategy.js';

const BY_TYPE = new Map<unknown, DeclaredParameter['scalar']>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
]);

/** The primitive that a parameter is declared as, by its decorator's record or the build's. */
export function scalarOf({ type, declared }: Parameter): DeclaredParameter['scalar'] {
  return BY_TYPE.get(type) ?? declared?.scalar;
}
