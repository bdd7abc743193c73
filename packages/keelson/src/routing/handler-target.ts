import { inspect } from 'node:util';
import type { ServiceIdentifier } from 'inversify';
import type { CheckedContainer } from '../container/checked-container.js';
import { hasMethod, isClass, prototypeOf, type Callable, type Class } from '../reflection/class.js';
import { StartupError } from '../project/startup-error.js';
import { checkDecoratedNames } from './decorators/class-metadata.js';

// A handler's parameters are its own to declare, so they are left open.
// oxlint-disable-next-line typescript/no-explicit-any
type Closure = (...parameters: any[]) => unknown;

/** A function, a class with `invoke()`, a class and a method, or a container key with an optional `:method`. */
export type HandlerSource = Closure | Class | readonly [Class | object, string] | string;

/** What a handler turns out to be. Nothing has been built to learn it. */
export interface HandlerTarget {
  readonly label: string;
  readonly method: string;
  /** The class that has the method, if that is known. */
  readonly type?: Class;
  /** The container key of the object to call the method on. */
  readonly key?: ServiceIdentifier;
  /** That object itself, if it needs no building. For a static method it is the class. */
  readonly receiver?: object;
  /** A plain function, in place of a method. */
  readonly closure?: Callable;
}

export function describeHandler(source: HandlerSource): string {
  if (isClass(source))
    return hasMethod(prototypeOf(source), 'invoke') ? `${source.name}.invoke` : source.name;
  if (typeof source === 'function') return source.name || 'closure';
  if (!Array.isArray(source)) return typeof source === 'string' ? source : inspect(source);
  const [owner, method] = source as [unknown, string];
  return `${typeof owner === 'function' ? owner.name : String(classOf(owner)?.name)}.${method}`;
}

export function resolveTarget(source: HandlerSource, container: CheckedContainer): HandlerTarget {
  const label = describeHandler(source);
  if (typeof source === 'string') return targetOfKey(source, container);
  if (isClass(source)) return targetOfClass(label, source, 'invoke', container);
  if (typeof source === 'function') return { label, method: 'invoke', closure: source };

  const [owner, method] = Array.isArray(source) ? (source as [unknown, unknown]) : [];
  if (!owner || typeof method !== 'string') {
    throw new StartupError(
      "this is not a handler. Give a function, a class with invoke(), [Class, 'method'] or a container key.",
    );
  }
  return isClass(owner)
    ? targetOfClass(label, owner, method, container)
    : targetOfValue(label, owner, method);
}

/** The target in a value that exists already: a constant, or what a factory built. */
export function targetOfValue(label: string, value: unknown, method: string): HandlerTarget {
  if (hasMethod(value, method))
    return checked({
      label,
      method,
      receiver: value,
      type: isClass(value) ? value : classOf(value),
    });
  if (typeof value === 'function' && !isClass(value) && method === 'invoke')
    return { label, method, closure: value as Callable };
  throw noMethod('the handler', method);
}

function targetOfClass(
  label: string,
  type: Class,
  method: string,
  container: CheckedContainer,
): HandlerTarget {
  const concrete = container.bindingBehind(type)?.implementationType ?? type;
  if (hasMethod(prototypeOf(concrete), method))
    return checked({ label, method, type: concrete, key: type });
  if (hasMethod(type, method)) return targetOfValue(label, type, method);
  throw noMethod(type.name, method);
}

function targetOfKey(label: string, container: CheckedContainer): HandlerTarget {
  const colon = container.bindingBehind(label) ? -1 : label.lastIndexOf(':');
  const [key, method] =
    colon === -1 ? [label, 'invoke'] : [label.slice(0, colon), label.slice(colon + 1)];
  const binding = container.bindingBehind(key);
  if (!binding) {
    throw new StartupError(
      `the container key "${key}" has no binding. Bind it in app/dependencies.ts: container.bind('${key}').to(…).`,
    );
  }

  const type = binding.implementationType;
  if (binding.type === 'ConstantValue') return targetOfValue(label, binding.value, method);
  if (!type) return { label, method, key };
  if (!hasMethod(prototypeOf(type), method)) throw noMethod(type.name, method);
  return checked({ label, method, type, key });
}

function checked(target: HandlerTarget): HandlerTarget {
  if (target.type) checkDecoratedNames(target.type);
  return target;
}

function classOf(value: unknown): Class | undefined {
  const type: unknown = typeof value === 'object' ? value?.constructor : undefined;
  return isClass(type) ? type : undefined;
}

function noMethod(owner: string, method: string): StartupError {
  return new StartupError(
    `${owner} has no method ${method}(). Add it as a method, not an arrow property, or name another one.`,
  );
}
