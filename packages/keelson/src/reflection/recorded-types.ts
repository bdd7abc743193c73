import 'reflect-metadata/lite';

const NULLABLE = Symbol('nullable');
const FROM_QUERY = Symbol('fromQuery');

/** Makes TypeScript record a method's parameter types. Any other decorator on the method does too. */
export function Handler(): MethodDecorator {
  return () => {};
}

/** Lets a handler's parameter or a DTO's field be null. TypeScript does not record `| null`. */
export function Nullable(): (
  target: object,
  member: string | symbol | undefined,
  position?: number,
) => void {
  return (target, member = 'constructor', position) => {
    Reflect.defineMetadata(NULLABLE, [...marksOf(target, member), position], target, member);
  };
}

/** Reads a handler's parameter from the query string: a DTO, or one value under its own name or `key`. */
export function FromQuery(key = ''): (target: object, method: string, position: number) => void {
  return (target, method, position) => {
    Reflect.defineMetadata(
      FROM_QUERY,
      { ...queryKeysOf(target, method), [position]: key },
      target,
      method,
    );
  };
}

/** By position, the keys that `@FromQuery()` was given; '' for none. */
export function queryKeysOf(target: object, method: string): Readonly<Record<number, string>> {
  return (Reflect.getOwnMetadata(FROM_QUERY, target, method) ?? {}) as Record<number, string>;
}

/** Whether a parameter, or without a position a field, is marked `@Nullable()`. */
export function isMarkedNullable(target: object, member: string, position?: number): boolean {
  return marksOf(target, member).includes(position);
}

/** The parameter types of a method, or of a constructor; undefined if it has no decorator. */
export function parameterTypes(target: object, method?: string): unknown[] | undefined {
  const types: unknown = method
    ? Reflect.getOwnMetadata('design:paramtypes', target, method)
    : Reflect.getOwnMetadata('design:paramtypes', target);
  return Array.isArray(types) ? types : undefined;
}

export function propertyType(prototype: object, property: string): unknown {
  return Reflect.getMetadata('design:type', prototype, property);
}

/** Why a recorded type names no class, and what to do about it. */
export function explainLostType(type: unknown): string | undefined {
  if (type === Function) {
    return 'Its type was recorded as Function, which is what "import type" leaves of a class. Use a plain import.';
  }
  if (type === Object) {
    return 'Its type was recorded as Object: an interface, a union, a class behind "import type" or no type at all. To be injected, it must be a class with a plain import.';
  }
  return undefined;
}

function marksOf(target: object, member: string | symbol): (number | undefined)[] {
  return (
    (Reflect.getMetadata(NULLABLE, target, member) as (number | undefined)[] | undefined) ?? []
  );
}
