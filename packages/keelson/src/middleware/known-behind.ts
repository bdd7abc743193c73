import type { ServiceIdentifier } from 'inversify';
import type { CheckedContainer } from '../container/checked-container.js';
import { hasMethod, isClass, prototypeOf } from '../reflection/class.js';
import type { MiddlewareSource } from './middleware.js';

export function isKey(source: unknown): source is ServiceIdentifier {
  return typeof source === 'string' || typeof source === 'symbol' || isClass(source);
}

/** The class or value behind a source, as far as it is known without building anything. */
export function knownBehind(source: MiddlewareSource, container: CheckedContainer): unknown {
  const binding = isKey(source) ? container.bindingBehind(source) : undefined;
  if (!binding)
    return typeof source === 'string' || typeof source === 'symbol' ? undefined : source;
  if (binding.type === 'ConstantValue') return binding.value;
  return (
    binding.implementationType ??
    (isClass(source) && hasMethod(prototypeOf(source), 'process') ? source : undefined)
  );
}

/**
 * The static lists of a middleware. It always sets the attributes in `provides`, and may set those in
 * `mayProvide`. It cannot do without those in `requires`, and uses those in `follows` where they exist.
 */
type List = 'provides' | 'mayProvide' | 'requires' | 'follows' | 'followsOnRoute' | 'placeholders';

export function attributesOf(
  source: MiddlewareSource,
  container: CheckedContainer,
  list: List = 'provides',
): readonly string[] {
  const known = knownBehind(source, container);
  const holders = [known, typeof known === 'object' ? known?.constructor : undefined] as (
    Partial<Record<List, string | string[]>> | undefined
  )[];
  return [holders.find((holder) => holder?.[list])?.[list] ?? []].flat();
}
