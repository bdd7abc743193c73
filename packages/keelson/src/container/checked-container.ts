import {
  Container,
  type BindToFluentSyntax,
  type GetAllOptions,
  type GetOptions,
  type Newable,
  type ResolutionContext,
  type ServiceIdentifier,
} from 'inversify';
import type { Class } from '../reflection/class.js';
import { Mistakes, StartupError } from '../project/startup-error.js';
import { messageOf } from '../values/is-error.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import {
  bindingRegistryOf,
  dependenciesOf,
  isInjectable,
  type Binding,
} from './inversify-internals.js';
import { nameOfKey } from './name-of-key.js';
import { prepareConstructor } from './prepare-constructor.js';
import { Singletons, type ClosingOptions } from './singletons.js';

/**
 * Inversify's container, with three differences: an `@injectable()` class, and no other, binds itself
 * on first use; a service's whole graph can be checked without building it; and services close in order.
 */
export class CheckedContainer extends Container {
  readonly #registry = bindingRegistryOf(this);
  readonly #selfBound = new Set<ServiceIdentifier>();
  readonly #checked = new Set<ServiceIdentifier>();
  /** Many routes share a controller or a guard, whose plan is checked once. */
  readonly #planned = new Set<ServiceIdentifier>();
  readonly #singletons = new Singletons(this, (key) => this.#bindingsOf(key));

  constructor() {
    super({ defaultScope: 'Singleton' });
  }

  override bind<T>(key: ServiceIdentifier<T>): BindToFluentSyntax<T> {
    if (this.#selfBound.delete(key)) this.unbind(key);
    this.#checked.clear();
    this.#planned.clear();

    const syntax = super.bind(key);
    const to = syntax.to.bind(syntax);
    const toDynamicValue = syntax.toDynamicValue.bind(syntax);
    syntax.to = (type) => {
      prepareConstructor(type);
      return to(type);
    };
    syntax.toDynamicValue = (build) =>
      toDynamicValue((context) => build(this.#contextFor(context)));
    return syntax;
  }

  override rebind<T>(key: ServiceIdentifier<T>): BindToFluentSyntax<T> {
    this.unbind(key);
    return this.bind(key);
  }

  override get<T>(key: ServiceIdentifier<T>, options?: GetOptions): T {
    this.#prepare(key, options?.optional);
    return super.get(key, options);
  }

  override async getAsync<T>(key: ServiceIdentifier<T>, options?: GetOptions): Promise<T> {
    this.#prepare(key, options?.optional);
    return super.getAsync(key, options);
  }

  override getAll<T>(key: ServiceIdentifier<T>, options?: GetAllOptions): T[] {
    this.#prepare(key, true);
    return super.getAll(key, options);
  }

  override async getAllAsync<T>(key: ServiceIdentifier<T>, options?: GetAllOptions): Promise<T[]> {
    this.#prepare(key, true);
    return super.getAllAsync(key, options);
  }

  /** Whether the container can give this class: it is bound, or it is `@injectable()`. */
  provides(type: Class): boolean {
    return this.#bindingsOf(type).length > 0 || isInjectable(type);
  }

  /**
   * Checks a service's graph now, and gives a function that builds it on first use.
   * A class that is named outright, as a handler for instance, needs no decorator to bind itself.
   */
  lazy<T>(key: ServiceIdentifier<T>): () => MaybePromise<T> {
    if (typeof key === 'function' && this.#bindingsOf(key).length === 0) this.#bindToSelf(key);
    this.#prepare(key);
    if (!this.#planned.has(key)) this.#plan(key, false);
    this.#planned.add(key);

    let built: { service: T } | undefined;
    const isShared = (this.bindingBehind(key)?.scope ?? 'Singleton') === 'Singleton';
    return () => {
      if (built) return built.service;
      return this.getAsync(key).then((service) => {
        if (isShared) built = { service };
        return service;
      });
    };
  }

  /** Builds a class now, also one that is neither bound nor `@injectable()`. */
  getOrBindToSelf<T>(type: Class<T>): T {
    if (this.#bindingsOf(type).length === 0) this.#bindToSelf(type);
    return this.get(type);
  }

  /** The binding that a key ends in. It tells a service's class or value without building it. */
  bindingBehind(key: ServiceIdentifier): Binding | undefined {
    const [binding] = this.#bindingsOf(key);
    const target = binding?.targetServiceIdentifier;
    return target ? this.bindingBehind(target) : binding;
  }

  /** Checks every binding, whether or not a route needs it. */
  checkAll(mistakes: Mistakes): void {
    for (const key of Array.from(this.#registry().getNonParentBoundServices())) {
      mistakes.check(() => {
        this.#prepare(key, true);
        this.#plan(key, true);
      });
    }
  }

  /** Closes every service that was built, each before those that it injects. */
  async closeServices(options: ClosingOptions): Promise<void> {
    await this.#singletons.close(options);
    await this.unbindAllAsync();
  }

  #prepare(key: ServiceIdentifier, optional = false, consumers: readonly string[] = []): void {
    if (this.#checked.has(key)) return;
    if (this.#bindingsOf(key).length === 0) {
      if (isInjectable(key)) this.#bindToSelf(key);
      else if (optional) return;
      else throw unbound(key, consumers);
    }

    // Marked first, so that a cycle ends here and is reported by the plan.
    this.#checked.add(key);
    try {
      for (const binding of this.#bindingsOf(key)) {
        this.#singletons.watch(binding);
        if (binding.implementationType) prepareConstructor(binding.implementationType);
        const path = [...consumers, nameOfKey(binding.implementationType ?? key)];
        for (const needed of dependenciesOf(binding))
          this.#prepare(needed.key, needed.optional, path);
      }
    } catch (error) {
      this.#checked.delete(key);
      throw error;
    }
  }

  /** Inversify's own planner finds cycles and ambiguous bindings. */
  #plan(key: ServiceIdentifier, isMultiple: boolean): void {
    try {
      this.inspectCurrentPlan(key, isMultiple ? { isMultiple } : undefined);
    } catch (error) {
      throw new StartupError(
        `${nameOfKey(key)} cannot be built. Check its bindings in app/dependencies.ts; to replace a binding, use rebind().\n${messageOf(error)}`,
      );
    }
  }

  #bindToSelf(type: object): void {
    const concrete = type as Newable;
    prepareConstructor(concrete);
    super.bind(concrete).toSelf();
    this.#selfBound.add(concrete);
  }

  #bindingsOf(key: ServiceIdentifier): Binding[] {
    return [...(this.#registry().get(key) ?? [])];
  }

  /** Lets a factory ask for classes that bind themselves. */
  #contextFor(context: ResolutionContext): ResolutionContext {
    return {
      ...context,
      get: this.get.bind(this),
      getAsync: this.getAsync.bind(this),
      getAll: this.getAll.bind(this),
      getAllAsync: this.getAllAsync.bind(this),
    };
  }
}

function unbound(key: ServiceIdentifier, consumers: readonly string[]): StartupError {
  const name = nameOfKey(key);
  const subject = typeof key === 'function' ? name : `the container key "${name}"`;
  const need = consumers.length > 0 ? `${consumers.join(' -> ')} needs ${subject}, which` : subject;
  const fix =
    typeof key === 'function'
      ? `If it is a port, bind it in app/dependencies.ts: container.bind(${name}).to(…). If it is a concrete class, mark it @injectable().`
      : `Bind it in app/dependencies.ts: container.bind('${name}').to(…).`;
  return new StartupError(`${need} has no binding.\n${fix}`);
}
