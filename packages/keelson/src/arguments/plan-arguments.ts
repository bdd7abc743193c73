import { Mistakes } from '../project/startup-error.js';
import { queryResolver } from './query-resolver.js';
import type { ArgumentResolver, Parameter, RouteInfo, Strategy } from './strategy.js';

/** Plans a handler's arguments. One that is marked `@FromQuery()` is no strategy's concern. */
export function planArguments(
  strategy: Strategy,
  parameters: readonly Parameter[],
  route: RouteInfo,
): readonly ArgumentResolver[] {
  const mistakes = new Mistakes();
  const others = parameters.filter(({ queryKey }) => queryKey === undefined);
  const resolvers = [...(mistakes.check(() => strategy.plan(others, route)) ?? [])];
  for (const parameter of parameters.filter((candidate) => !others.includes(candidate))) {
    while (resolvers.length < parameter.position) resolvers.push(() => undefined);
    mistakes.check(() => resolvers.splice(parameter.position, 0, queryResolver(parameter, route)));
  }
  mistakes.throwIfAny();
  return resolvers;
}
