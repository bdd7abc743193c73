import type { AggregatorRule, ArgumentResolver, Parameter } from '../strategy.js';

/** Gives `null` to a `@Nullable()` parameter that has no default. */
export class NullTypeRule implements AggregatorRule {
  resolve({ nullable, hasDefault }: Parameter): ArgumentResolver | undefined {
    return nullable && !hasDefault ? () => null : undefined;
  }
}
