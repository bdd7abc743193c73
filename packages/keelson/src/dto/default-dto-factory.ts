import type { ValidatorConstraintInterface } from 'class-validator';
import type { Config } from '../config/config.js';
import type { CheckedContainer } from '../container/checked-container.js';
import type { Class } from '../reflection/class.js';
import { StartupError } from '../project/startup-error.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { converterFor } from './conversion.js';
import { shapeOf } from './dto-shape.js';

import { isFormData } from './request-data.js';
import { ValidationReport, type ReportOptions } from './validation-report.js';
import { Validation } from './validation.js';

type Create<T> = (data: Record<string, unknown>, isForm: boolean) => MaybePromise<T>;

/** Converts data to a DTO class by its declared types, and validates it. Custom factories can inject it. */
export class DefaultDtoFactory {
  readonly #validation = new Validation((type) => this.#validatorFor(type));
  readonly #plans = new Map<Class, Create<unknown>>();
  readonly #options: ReportOptions;

  constructor(
    private readonly container: CheckedContainer,
    config: Config,
  ) {
    this.#options = {
      limit: config.get('limits.validationErrors'),
      messages: config.get('validation.messages'),
    };
  }

  /** A valid instance of `type`, or a ValidationError. It is a promise only if a rule is async. */
  create<T>(type: Class<T>, data: Record<string, unknown>): MaybePromise<T> {
    return this.plan(type)(data, isFormData(data));
  }

  /** Checks an object against the rules of its class, if that has any. */
  validate<T>(dto: T): MaybePromise<T> {
    const check =
      typeof dto === 'object' && dto !== null && this.#validation.checkFor(dto.constructor);
    if (!check) return dto;
    const report = new ValidationReport(this.#options);
    check(dto, '', report);
    return report.conclude(dto);
  }

  /** Checks a class at start-up, and gives the function that creates it. */
  plan<T>(type: Class<T>, user = 'DefaultDtoFactory.create()'): Create<T> {
    let create = this.#plans.get(type);
    if (!create) {
      for (const reached of reachableFrom(type)) checkConvertible(reached, user);
      this.checkRules(type);
      const convert = converterFor(type);
      create = (data, isForm) => this.validate(convert(data, isForm));
      this.#plans.set(type, create);
    }
    return create as Create<T>;
  }

  /** Checks at start-up that the validators of a class can be built. */
  checkRules(type: Class): void {
    for (const reached of reachableFrom(type)) this.#validation.checkFor(reached);
  }

  #validatorFor(type: Class<ValidatorConstraintInterface>): () => ValidatorConstraintInterface {
    const isInjected = type.length > 0 || this.container.provides(type);
    if (isInjected) this.container.lazy(type);
    let validator: ValidatorConstraintInterface | undefined;
    return () =>
      (validator ??= isInjected
        ? this.container.get(type)
        : (Reflect.construct(type, []) as ValidatorConstraintInterface));
  }
}

function reachableFrom(root: Class): Set<Class> {
  const types = new Set([root]);
  for (const type of types) {
    for (const { nestedType, discriminator } of shapeOf(type).fields) {
      if (nestedType) types.add(nestedType);
      for (const { value } of discriminator.discriminator?.subTypes ?? []) types.add(value);
    }
  }
  return types;
}

function checkConvertible(type: Class, user: string): void {
  const { fields } = shapeOf(type);
  if (fields.length === 0) {
    throw new StartupError(
      `${user} needs ${type.name}, which has neither validation rules nor a factory.\nGive its fields class-validator decorators, or bind a factory under dtoFactories.`,
    );
  }
  const undecided = fields.find(({ kind, isExcluded }) => kind === undefined && !isExcluded);
  if (undecided) {
    const each = undecided.isList ? '{ each: true }' : '';
    throw new StartupError(
      `${user} needs ${type.name}, but nothing says what ${type.name}.${undecided.property} holds.\nAdd a validator such as @IsString(${each}), @IsInt(${each}) or @IsDate(${each}), @Type(() => Class) for a nested DTO, or @Allow() to take anything. A Map or Set needs a custom factory.`,
    );
  }
}
