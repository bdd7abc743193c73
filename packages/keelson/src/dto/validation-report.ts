import type { ValidationArguments } from 'class-validator';
import { types } from 'node:util';
import type { FieldError } from '../errors/http-error.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { withPhrase } from '../values/phrases.js';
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
  readonly context?: unknown;
  readonly ownMessage?: string | ((validation: ValidationArguments) => string);
  readonly defaultMessage: () => string | undefined;
}

/** Where checks say what they find. */
export interface Report {
  /** Further errors would not even be counted, so looking for them is wasted. */
  readonly isFull: boolean;
  /** Takes a function, since only the first few errors are described. */
  add(describe: () => Failure): void;
  waitFor(rule: Promise<void>): void;
  /** A view of this report that takes one error and ignores the rest. */
  firstOnly(): Report;
}

/** A megabyte can hold a million errors. */
export const MAX_OMITTED = 1000;

/** The errors of one validation, and the async rules that it still waits for. */
export class ValidationReport implements Report {
  readonly #errors: FieldError[] = [];
  #omitted = 0;
  #pending: Promise<void>[] | undefined;

  constructor(private readonly options: ReportOptions) {}

  get isFull(): boolean {
    return this.#omitted >= MAX_OMITTED;
  }

  add(describe: () => Failure): void {
    if (this.#errors.length >= this.options.limit) {
      if (!this.isFull) this.#omitted++;
      return;
    }
    const failure = describe();
    const text = this.#templateFor(failure);
    const error = { field: failure.path, code: failure.code, message: messageFrom(text, failure) };
    withPhrase(error, { text, values: valuesFor(text, failure) });
    // Not enumerable, so that it reaches an error handler and no client.
    if (failure.context !== undefined)
      Object.defineProperty(error, 'context', { value: failure.context });
    this.#errors.push(error);
  }

  firstOnly(): Report {
    let isTaken = false;
    return {
      isFull: this.isFull,
      add: (describe) => {
        if (!isTaken) this.add(describe);
        isTaken = true;
      },
      waitFor: (rule) => this.waitFor(rule),
      firstOnly: () => this.firstOnly(),
    };
  }

  waitFor(rule: Promise<void>): void {
    // If a later rule throws first, nobody is left to await this one.
    rule.catch(() => {});
    (this.#pending ??= []).push(rule);
  }

  /** The DTO if it is valid; otherwise throws. Synchronous unless a rule is not. */
  conclude<T>(dto: T): MaybePromise<T> {
    const pending = this.#pending;
    this.#pending = undefined;
    // A promise that is validated may bring async rules of its own.
    return pending ? Promise.all(pending).then(() => this.conclude(dto)) : this.#verdict(dto);
  }

  #verdict<T>(dto: T): T {
    if (this.#errors.length + this.#omitted > 0)
      throw new ValidationError(this.#errors, this.#omitted, this.isFull);
    return dto;
  }

  #templateFor({ code, field, validation, ownMessage, defaultMessage }: Failure): string {
    const { messages } = validation.object.constructor as { messages?: DtoMessages };
    const configured = this.options.messages[code];
    const template =
      messages?.[field.property]?.[code] ??
      (typeof ownMessage === 'function' ? ownMessage(validation) : ownMessage) ??
      (typeof configured === 'string' ? configured : defaultMessage());
    return template || '$property is not valid';
  }
}

/** The tokens are class-validator's, but an error never repeats what was sent. */
function messageFrom(template: string, { field, validation }: Failure): string {
  return template
    .replace(/\$constraint(\d+)/g, (_, position: string) =>
      textOf(validation.constraints?.[Number(position) - 1]),
    )
    .replaceAll('$value', 'the value')
    .replaceAll('$property', field.key)
    .replaceAll('$target', validation.targetName);
}

/** The values for a translation, which writes a date in its own way. */
function valuesFor(template: string, { field, validation }: Failure): Record<string, unknown> {
  const values: Record<string, unknown> = { property: field.key, target: validation.targetName };
  for (const [, name = '', position] of template.matchAll(/\$(constraint(\d+))/g)) {
    const constraint: unknown = validation.constraints?.[Number(position) - 1];
    values[name] = types.isDate(constraint) ? constraint : textOf(constraint);
  }
  return values;
}

function textOf(constraint: unknown): string {
  return [constraint].flat().map(String).join(', ');
}
