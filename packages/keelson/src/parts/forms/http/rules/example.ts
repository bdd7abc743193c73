import { ValidateBy } from 'class-validator';

/** Refuses nothing. It gives the API's document a value that is accepted. */
export function Example(value: unknown): PropertyDecorator {
  return ValidateBy({ name: 'example', constraints: [value], validator: { validate: () => true } });
}
