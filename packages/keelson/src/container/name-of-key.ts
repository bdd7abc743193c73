import type { ServiceIdentifier } from 'inversify';

export function nameOfKey(key: ServiceIdentifier): string {
  return typeof key === 'function' ? key.name : String(key);
}
