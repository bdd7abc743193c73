// oxlint-disable typescript/no-explicit-any -- no other type fits every constructor

/** Any class, abstract or not. */
export type Class<T = unknown> = abstract new (...parameters: any[]) => T;

/** Any function. */
export type Callable = (...parameters: never[]) => unknown;

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}

/** The class and the classes that it extends, nearest first. */
export function lineage(type: Class): Class[] {
  const parent: unknown = Object.getPrototypeOf(type);
  return [type, ...(parent !== Function.prototype && isClass(parent) ? lineage(parent) : [])];
}

const STAND_INS = new Set<unknown>([
  Object,
  Function,
  Array,
  String,
  Number,
  Boolean,
  Symbol,
  BigInt,
  Promise,
]);

/** Whether a recorded type is a real class, and not what TypeScript records for everything else. */
export function isDeclaredClass(type: unknown): type is Class {
  return typeof type === 'function' && !STAND_INS.has(type);
}

export function prototypeOf(type: Class): object {
  return type.prototype as object;
}

/** Whether an object has a method of this name, itself or by inheritance. */
export function hasMethod<Name extends string>(
  target: unknown,
  name: Name,
): target is Record<Name, Callable> {
  const isObject = (typeof target === 'object' && target !== null) || typeof target === 'function';
  return isObject && typeof Reflect.get(target, name) === 'function';
}
