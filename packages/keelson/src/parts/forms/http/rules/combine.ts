export function combine(...decorators: PropertyDecorator[]): PropertyDecorator {
  // As if they were written above each other, so that errors are listed in this order.
  return (target, property) =>
    decorators.toReversed().forEach((decorate) => decorate(target, property));
}
