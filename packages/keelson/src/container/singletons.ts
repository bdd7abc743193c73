import type { Container, ServiceIdentifier } from 'inversify';
import { endsInTime } from '../values/ends-in-time.js';
import { closingOrder } from './closing-order.js';
import {
  forgetSingleton,
  identifierOf,
  watchSingleton,
  type Binding,
} from './inversify-internals.js';
import { nameOfKey } from './name-of-key.js';

/** What a service still gets once another has used up the time. */
const LAST_CHANCE_MILLISECONDS = 500;

export interface ClosingOptions {
  readonly milliseconds: number;
  readonly onFailure: (service: string, error: unknown) => void;
  readonly onTimeout: (service: string) => void;
}

/** Knows which singletons have been built, and closes them. Inversify would close all at once. */
export class Singletons {
  readonly #watched = new WeakSet<Binding>();
  readonly #built = new Set<Binding>();

  constructor(
    private readonly container: Container,
    private readonly bindingsOf: (key: ServiceIdentifier) => Binding[],
  ) {}

  watch(binding: Binding): void {
    if (this.#watched.has(binding)) return;
    this.#watched.add(binding);
    watchSingleton(binding, () => this.#built.add(binding));
  }

  /** Services that do not use each other close side by side. */
  async close(options: ClosingOptions): Promise<void> {
    const deadline = Date.now() + options.milliseconds;
    // A service may fetch another while it closes.
    while (this.#built.size > 0) {
      const order = closingOrder([...this.#built], this.bindingsOf);
      this.#built.clear();
      const closing = new Map<Binding, Promise<void>>();
      for (const [binding, consumers] of order) {
        const consumersClosed = Promise.all(consumers.flatMap((each) => closing.get(each) ?? []));
        closing.set(
          binding,
          consumersClosed.then(() => this.#closeOne(binding, deadline, options)),
        );
      }
      await Promise.all(closing.values());
    }
  }

  async #closeOne(binding: Binding, deadline: number, options: ClosingOptions): Promise<void> {
    const name = nameOfKey(binding.implementationType ?? binding.serviceIdentifier);
    const closing = this.container
      .unbindAsync(identifierOf(binding))
      .catch((error: unknown) => options.onFailure(name, error));
    const milliseconds = Math.max(deadline - Date.now(), LAST_CHANCE_MILLISECONDS);
    if (!(await endsInTime(closing, milliseconds))) options.onTimeout(name);
    forgetSingleton(binding);
  }
}
