import type { ValidationArguments } from 'class-validator';
import type { FieldError } from '../errors/http-error.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { DtoField } from './dto-shape.js';
import { ValidationError } from './validation-error.js';

/** Messages for a DTO's `static readonly messages`: by field, then by constraint key. */
export type DtoMessages = Readonly<Record<string, Readonly<Record<string, string>> | undefined>>;

export interface ReportOptions {
  readonly limit: number;
  /** From `validation.messages`. */
  readonly messages: Readonly<Record<string, unknown>>;
}

export interface Failure {
  readonly path: string;
  readonly code: string;
  readonly field: DtoField;
  readonly validation: ValidationArguments;
  readonly ownMessage?: string | ((validation: ValidationArguments) => string);
  readonly defaultMessage: () => string | undefined;
}

/** The errors of one validation, and the async rules that it still waits for. */
export class ValidationReport {
  readonly #errors: FieldError[] = [];
  #omitted = 0;
  #pending: Promise<void>[] | undefined;

  constructor(private readonly options: ReportOptions) {}

  /** Takes a function, since a large body may fail a million times and only the first few are described. */
  add(describe: () => Failure): void {
    if (this.#errors.length >= this.options.limit) {
      this.#omitted++;
      return;
    }
    const failure = describe();
    this.#errors.push({
      field: failure.path,
      code: failure.code,
      message: this.#messageFor(failure),
    });
  }

  waitFor(rule: Promise<void>): void {
    // If a later rule throws first, nobody is left to await this one.
    rule.catch(() => {});
    (this.#pending ??= []).push(rule);
  }

  /** The DTO if it is valid; otherwise throws. Synchronous unless a rule is not. */
  conclude<T>(dto: T): MaybePromise<T> {
    return this.#pending
      ? Promise.all(this.#pending).then(() => this.#verdict(dto))
      : this.#verdict(dto);
  }

  #verdict<T>(dto: T): T {
    if (this.#errors.length + this.#omitted > 0)
      throw new ValidationError(this.#errors, this.#omitted);
    return dto;
  }

  #messageFor({ code, field, validation, ownMessage, defaultMessage }: Failure): string {
    const { messages } = validation.object.constructor as { messages?: DtoMessages };
    const configured = this.options.messages[code];
    const template =
      messages?.[field.property]?.[code] ??
      (typeof ownMessage === 'function' ? ownMessage(validation) : ownMessage) ??
      (typeof configured === 'string' ? configured : defaultMessage());

    // The tokens are class-validator's, but an error never repeats what was sent.
    return (template || '$property is not valid')
      .replace(/\$constraint(\d+)/g, (_, position: string) =>
        [validation.constraints[Number(position) - 1]].flat().map(String).join(', '),
      )
      .replaceAll('$value', 'the value')
      .replaceAll('$property', field.key)
      .replaceAll('$target', validation.targetName);
  }
}
