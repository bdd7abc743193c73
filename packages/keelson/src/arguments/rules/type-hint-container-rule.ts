import { isDeclaredClass } from '../../reflection/class.js';
import type { AggregatorRule, ArgumentResolver, Parameter, RouteInfo } from '../strategy.js';

/** Gives a service by its declared class: one that is bound, `@injectable()`, or the handler's own. */
export class TypeHintContainerRule implements AggregatorRule {
  resolve(
    { type }: Parameter,
    { container, handlerClass }: RouteInfo,
  ): ArgumentResolver | undefined {
    if (!isDeclaredClass(type)) return undefined;
    return container.provides(type) || type === handlerClass ? container.lazy(type) : undefined;
  }
}
