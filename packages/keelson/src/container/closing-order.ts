import { Container, type ServiceIdentifier } from 'inversify';
import { dependenciesOf, type Binding } from './inversify-internals.js';

/**
 * For each built singleton, those that have to close before it. Consumers come first in the result.
 * @param built In the order in which they were built, which is after what they inject.
 */
export function closingOrder(
  built: readonly Binding[],
  bindingsOf: (key: ServiceIdentifier) => Binding[],
): Map<Binding, Binding[]> {
  const services = built.map((binding) => {
    const reach = reachOf(binding, bindingsOf);
    return { binding, reach, mayUseAny: [...reach].some(hidesDependencies) };
  });
  // A service whose needs cannot be seen may have fetched one later, so it goes before all plain ones.
  const ordered = services.toSorted((a, b) => Number(a.mayUseAny) - Number(b.mayUseAny)).reverse();

  return new Map(
    ordered.map(({ binding }, position) => [
      binding,
      ordered
        .slice(0, position)
        .filter(({ reach, mayUseAny }) => mayUseAny || reach.has(binding))
        .map((consumer) => consumer.binding),
    ]),
  );
}

/** A binding and all that it injects, at any depth. */
function reachOf(
  binding: Binding,
  bindingsOf: (key: ServiceIdentifier) => Binding[],
): Set<Binding> {
  const reach = new Set([binding]);
  for (const each of reach)
    for (const { key } of dependenciesOf(each)) for (const next of bindingsOf(key)) reach.add(next);
  return reach;
}

function hidesDependencies(binding: Binding): boolean {
  if (binding.type === 'ConstantValue') return binding.onDeactivation !== undefined;
  if (binding.type === 'DynamicValue' || binding.type === 'Factory') return true;
  return dependenciesOf(binding).some(({ key }) => key === Container);
}
