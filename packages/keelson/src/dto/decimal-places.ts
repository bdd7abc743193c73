import { isNumber, type IsNumberOptions, type ValidatorConstraintInterface } from 'class-validator';

/** `@IsNumber`'s own rule counts the digits of a number's text, and so miscounts one such as 1.5e-8. */
export function countingDecimalPlaces(
  library: ValidatorConstraintInterface,
  { maxDecimalPlaces, ...options }: IsNumberOptions = {},
): ValidatorConstraintInterface {
  if (maxDecimalPlaces === undefined) return library;
  return {
    validate: (value: unknown) =>
      isNumber(value, options) && decimalPlacesOf(value) <= maxDecimalPlaces,
    defaultMessage: library.defaultMessage?.bind(library),
  };
}

function decimalPlacesOf(value: number): number {
  const [, fraction = '', exponent = '0'] = /(?:\.(\d+))?e(.*)/.exec(value.toExponential()) ?? [];
  return Math.max(fraction.length - Number(exponent), 0);
}
