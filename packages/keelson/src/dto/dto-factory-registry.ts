import type { CheckedContainer } from '../container/checked-container.js';
import { hasMethod, isClass, lineage, prototypeOf, type Class } from '../reflection/class.js';
import { StartupError, type Mistakes } from '../project/startup-error.js';
import type { MaybePromise } from '../values/maybe-promise.js';

/** Makes a DTO from a request's data. For a typed parameter, declare `static readonly creates`. */
export interface DtoFactory<T = unknown> {
  create(data: Record<string, unknown>): MaybePromise<T>;
}

/** Factory classes by parameter name, as bound under `dtoFactories`. Several bindings merge. */
export type DtoFactories = Readonly<
  Record<string, Class<DtoFactory> & { readonly creates?: Class }>
>;

interface Entry {
  readonly name: string;
  readonly creates: Class | undefined;
  readonly get: () => MaybePromise<DtoFactory>;
}

export class DtoFactoryRegistry {
  readonly #entries = new Map<string, Entry>();
  readonly #claimed = new Set<string>();

  /** Reads the `dtoFactories` bindings, and checks each factory without building it. */
  async load(container: CheckedContainer, mistakes: Mistakes): Promise<void> {
    const bindings = await container.getAllAsync<DtoFactories>('dtoFactories');
    for (const [key, factory] of bindings.flatMap((factories) => Object.entries(factories))) {
      mistakes.check(() => {
        if (this.#entries.has(key))
          throw new StartupError(
            'the key is bound twice. Rename one of the parameters and its key.',
          );
        if (!isClass(factory) || !hasMethod(prototypeOf(factory), 'create')) {
          throw new StartupError(
            'this is not a DTO factory. Give a class with a create(data) method.',
          );
        }
        this.#entries.set(key, {
          name: factory.name,
          creates: factory.creates,
          get: container.lazy(factory),
        });
      }, `dtoFactories.${key}`);
    }
  }

  /** The factory for a parameter, if it has one. */
  claim(parameter: string, type: Class | undefined): Entry | undefined {
    const entry = this.#entries.get(parameter);
    if (!entry) return undefined;
    this.#claimed.add(parameter);
    if (!type || (entry.creates && lineage(entry.creates).includes(type))) return entry;
    const found = entry.creates ? `creates ${entry.creates.name}` : 'does not say what it creates';
    throw new StartupError(
      `the parameter "${parameter}" is a ${type.name}, but ${entry.name} ${found}.\nDeclare "static readonly creates = ${type.name}" on it, or rename the parameter.`,
    );
  }

  /** What the factory for a parameter says that it creates. */
  typeOf(parameter: string): Class | undefined {
    return this.#entries.get(parameter)?.creates;
  }

  unclaimed(): string[] {
    return [...this.#entries.keys()].filter((key) => !this.#claimed.has(key));
  }
}
