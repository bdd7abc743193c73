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

/** The request attributes that a middleware declares: those that it always sets, only may set, or has to run after. Or the placeholders that it reads. */
export function attributesOf(
  source: MiddlewareSource,
  container: CheckedContainer,
  list: 'provides' | 'mayProvide' | 'follows' | 'placeholders' = 'provides',
): readonly string[] {
  const known = knownBehind(source, container);
  const holders = [known, typeof known === 'object' ? known?.constructor : undefined] as (
    Partial<Record<typeof list, string[]>> | undefined
  )[];
  return holders.find((holder) => holder?.[list])?.[list] ?? [];
}
