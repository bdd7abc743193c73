import { Transform } from 'class-transformer';
import { ValidateBy } from 'class-validator';
import { trimmed } from '../tidy.js';

/** Takes the space off both ends and composes accents, so that two values that look alike are equal. */
export function Trimmed(): PropertyDecorator {
  return Transform(({ value }: { value: unknown }) =>
    typeof value === 'string' ? trimmed(value).normalize() : value,
  );
}

/** Like `@IsNotEmpty()`, and it refuses text that is only space too. */
export function IsNotBlank(): PropertyDecorator {
  return ValidateBy({
    name: 'isNotEmpty',
    validator: {
      validate: (value: unknown) => typeof value === 'string' && trimmed(value) !== '',
      defaultMessage: () => '$property should not be empty',
    },
  });
}
