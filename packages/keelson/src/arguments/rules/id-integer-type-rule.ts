import { isDeclaredClass } from '../../reflection/class.js';
import { readInteger } from '../../values/scalars.js';
import type { AggregatorRule, ArgumentResolver, Parameter, RouteInfo } from '../strategy.js';
import { placeholderResolver } from './placeholder-resolver.js';

/** Gives the `id` placeholder as an integer; anything else there is 404. */
export class IdIntegerTypeRule implements AggregatorRule {
  resolve(parameter: Parameter, route: RouteInfo): ArgumentResolver | undefined {
    const applies =
      parameter.name === 'id' &&
      route.placeholders.includes('id') &&
      !isDeclaredClass(parameter.type);
    return applies && !route.attributes.includes('id')
      ? placeholderResolver(parameter, readInteger)
      : undefined;
  }
}
