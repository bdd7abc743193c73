import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { isPromise } from '../values/maybe-promise.js';
import type { Condition } from './library-metadata.js';

export function judgeEach(
  validator: ValidatorConstraintInterface,
  value: unknown,
  validation: ValidationArguments,
): boolean | Promise<boolean> {
  if (!(Array.isArray(value) || value instanceof Set || value instanceof Map))
    return judge(validator, value, validation);
  const verdicts = Array.from<unknown>(value.values()).map((item) =>
    judge(validator, item, validation),
  );
  if (!verdicts.some(isPromise)) return verdicts.every(Boolean);
  return Promise.all(verdicts.map((verdict) => Promise.resolve(verdict))).then((all) =>
    all.every(Boolean),
  );
}

/** A rule that trips over odd input has refused it. Any other failure, such as a lost database, is thrown on. */
export function judge(
  validator: ValidatorConstraintInterface,
  value: unknown,
  validation: ValidationArguments,
): boolean | Promise<boolean> {
  try {
    const verdict = validator.validate(value, validation);
    if (!isPromise(verdict)) return Boolean(verdict);
    return verdict.then(Boolean, (error: unknown) => {
      if (error instanceof TypeError && (value === undefined || value === null)) return false;
      throw error;
    });
  } catch (error) {
    if (error instanceof TypeError || error instanceof URIError) return false;
    throw error;
  }
}

/** A condition that trips over an absent field must not switch the rules off. */
export function applies(condition: Condition, dto: object, value: unknown): boolean {
  try {
    return Boolean(condition(dto, value));
  } catch (error) {
    if (error instanceof TypeError) return true;
    throw error;
  }
}
