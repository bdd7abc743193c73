// Everything that the kernel reads from Inversify beyond its documented interface.

import 'reflect-metadata/lite';
import {
  injectFromHierarchy,
  LazyServiceIdentifier,
  type BindingIdentifier,
  type Container,
  type ServiceIdentifier,
} from 'inversify';
import { lineage, type Class } from '../reflection/class.js';
import { isPromise } from '../values/maybe-promise.js';

export interface Binding {
  readonly id: number;
  readonly serviceIdentifier: ServiceIdentifier;
  readonly type: string;
  readonly scope?: string;
  readonly implementationType?: Class;
  readonly targetServiceIdentifier?: ServiceIdentifier;
  readonly value?: unknown;
  readonly onDeactivation?: unknown;
  readonly metadata?: { readonly arguments: readonly Injection[] };
}

/** One thing that a binding asks the container for. */
export interface Dependency {
  readonly key: ServiceIdentifier;
  readonly optional: boolean;
}

export interface BindingRegistry {
  get(key: ServiceIdentifier): Iterable<Binding> | undefined;
  getNonParentBoundServices(): Iterable<ServiceIdentifier>;
}

interface Injection {
  readonly kind: number;
  readonly optional?: boolean;
  readonly value?: ServiceIdentifier | LazyServiceIdentifier;
}

interface ClassMetadata {
  readonly constructorArguments: readonly (Injection | undefined)[];
  readonly properties: ReadonlyMap<unknown, Injection>;
}

/** Where a singleton is kept once it is built, and its promise meanwhile. */
interface Cache {
  readonly isRight: boolean;
  readonly value: unknown;
}

const NOT_BUILT: Cache = { isRight: false, value: undefined };
const IS_BINDING_IDENTIFIER = Symbol.for('@inversifyjs/container/bindingIdentifier');
const MULTIPLE_INJECTION = 0;
const IS_PLUGIN = Symbol.for('@inversifyjs/plugin/isPlugin');

/** Inversify shows its bindings to plugins only. */
export function bindingRegistryOf(container: Container): () => BindingRegistry {
  let context: { bindingService: BindingRegistry };
  container.register(
    class {
      readonly [IS_PLUGIN] = true;
      constructor(_: Container, given: typeof context) {
        context = given;
      }
      load(): void {}
    },
  );
  return () => context.bindingService;
}

/** Reports when a singleton has been built, and forgets a failed attempt, which Inversify would keep for ever. */
export function watchSingleton(binding: Binding, onBuilt: () => void): void {
  if (!('cache' in binding)) return;
  let cache = binding.cache as Cache;
  Object.defineProperty(binding, 'cache', {
    enumerable: true,
    get: () => cache,
    set(next: Cache) {
      cache = next;
      if (!next.isRight) return;
      if (!isPromise(next.value)) onBuilt();
      else
        next.value.then(undefined, () => {
          if (cache === next) cache = NOT_BUILT;
        });
    },
  });
}

/** Makes Inversify treat a singleton as never built, so that it is not closed a second time. */
export function forgetSingleton(binding: Binding): void {
  Object.assign(binding, { cache: NOT_BUILT });
}

/** What `unbind` takes to remove one of a key's several bindings. */
export function identifierOf({ id }: Binding): BindingIdentifier {
  return { [IS_BINDING_IDENTIFIER]: true, id } as unknown as BindingIdentifier;
}

export function isInjectable(type: unknown): type is Class {
  const flag = '@inversifyjs/core/classIsInjectableFlagReflectKey';
  return typeof type === 'function' && Reflect.hasOwnMetadata(flag, type);
}

/** `injectFromHierarchy` refuses a plain base class whose constructor has parameters, though the subclass supplies them. */
export function inheritInjections(
  type: Class,
  options?: Parameters<typeof injectFromHierarchy>[0],
): void {
  const plain = lineage(type)
    .slice(1)
    .filter((base) => !metadataOf(base)?.constructorArguments.length);
  const lengths = plain.map(({ length }) => length);
  for (const base of plain) Object.defineProperty(base, 'length', { value: 0 });
  try {
    injectFromHierarchy(options)(type);
  } finally {
    for (const [index, base] of plain.entries())
      Object.defineProperty(base, 'length', { value: lengths[index] });
  }
}

export function knowsConstructorArgument(type: Class, position: number): boolean {
  return metadataOf(type)?.constructorArguments[position] !== undefined;
}

export function dependenciesOf(binding: Binding): Dependency[] {
  if (binding.targetServiceIdentifier)
    return [{ key: binding.targetServiceIdentifier, optional: false }];

  const metadata = binding.implementationType && metadataOf(binding.implementationType);
  const injections = metadata
    ? [...metadata.constructorArguments, ...metadata.properties.values()]
    : (binding.metadata?.arguments ?? []);
  return injections.flatMap((injection) => {
    if (injection?.value === undefined) return [];
    const key = LazyServiceIdentifier.is(injection.value)
      ? injection.value.unwrap()
      : injection.value;
    return [
      { key, optional: injection.optional === true || injection.kind === MULTIPLE_INJECTION },
    ];
  });
}

function metadataOf(type: Class): ClassMetadata | undefined {
  return Reflect.getOwnMetadata('@inversifyjs/core/classMetadataReflectKey', type) as
    ClassMetadata | undefined;
}
