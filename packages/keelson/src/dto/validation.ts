import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { Class } from '../reflection/class.js';
import { isRecord } from '../values/is-record.js';
import { isPromise } from '../values/maybe-promise.js';
import { holdsRefusal, NOT_AN_OBJECT, Refusal } from './conversion.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import type { Condition, RuleMetadata } from './library-metadata.js';
import type { ValidationReport } from './validation-report.js';

type Check = (dto: object, prefix: string, report: ValidationReport) => void;
type RuleCheck = (dto: object, value: unknown, prefix: string, report: ValidationReport) => void;
type ValidatorSource = (
  type: Class<ValidatorConstraintInterface>,
) => () => ValidatorConstraintInterface;

const MISSING = new Refusal('isDefined', '$property must be given');

/** Runs class-validator's rules from a plan that is made once for each class. */
export class Validation {
  readonly #checks = new Map<unknown, Check | undefined>();

  constructor(private readonly validatorFor: ValidatorSource) {}

  /** Undefined for a class without rules. */
  checkFor(type: unknown): Check | undefined {
    const known = this.#checks.get(type);
    if (known || typeof type !== 'function' || this.#checks.has(type)) return known;

    const shape = shapeOf(type as Class);
    const checks = shape.fields.map((field) =>
      this.#planField(field, shape.type.name, shape.isPartial),
    );
    const check: Check = (dto, prefix, report) => {
      for (const checkField of checks) checkField(dto, prefix, report);
    };
    this.#checks.set(type, checks.length > 0 ? check : undefined);
    return this.#checks.get(type);
  }

  #planField(field: DtoField, targetName: string, isPartial: boolean): Check {
    const { property, key, conditions } = field;
    const rules = field.rules.map((rule) => this.#planRule(rule, field, targetName));
    const isNested = field.kind === 'nested' || field.validatesNested;

    return (dto, prefix, report) => {
      const value = (dto as Record<string, unknown>)[property];
      if (value === undefined && isPartial) return;
      if (typeof value === 'object' && holdsRefusal(value)) {
        this.#checkItems(value, dto, field, prefix + key, report);
        return;
      }
      for (const condition of conditions) {
        if (!applies(condition, dto, value)) return;
      }
      for (const rule of rules) rule(dto, value, prefix, report);
      // class-validator lets a missing nested DTO pass.
      if (isNested)
        this.#checkItems(value === undefined ? MISSING : value, dto, field, prefix + key, report);
    };
  }

  /** Reports refusals, and descends into nested DTOs. */
  #checkItems(
    value: unknown,
    dto: object,
    field: DtoField,
    path: string,
    report: ValidationReport,
  ): void {
    if (value instanceof Refusal) {
      refuse(value, dto, field, path, report);
    } else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      for (const [index, item] of (value instanceof Set ? [...value] : value).entries()) {
        this.#checkItems(item, dto, field, `${path}.${String(index)}`, report);
      }
    } else if (field.kind === 'nested' || field.validatesNested) {
      const check = isRecord(value)
        ? (this.checkFor(value.constructor) ?? this.checkFor(field.nestedType))
        : undefined;
      if (check) check(value as object, `${path}.`, report);
      else if (field.validatesNested || !isRecord(value))
        refuse(NOT_AN_OBJECT, dto, field, path, report);
    }
  }

  #planRule(rule: RuleMetadata, field: DtoField, targetName: string): RuleCheck {
    const { code, constraints, each, condition, message: ownMessage } = rule;
    const { property } = field;
    const getValidator = this.validatorFor(rule.validator);
    const fail = (
      validation: ValidationArguments,
      prefix: string,
      report: ValidationReport,
    ): void => {
      const defaultMessage = (): string | undefined => getValidator().defaultMessage?.(validation);
      report.add(() => ({
        path: prefix + field.key,
        code,
        field,
        validation,
        ownMessage,
        defaultMessage,
      }));
    };

    return (object, value, prefix, report) => {
      if (condition && !applies(condition, object, value)) return;
      const validation = { targetName, property, object, value, constraints };
      const verdict = each
        ? judgeEach(getValidator(), value, validation)
        : judge(getValidator(), value, validation);
      if (verdict === true) return;
      if (!isPromise(verdict)) fail(validation, prefix, report);
      else
        report.waitFor(
          verdict.then((isValid) => (isValid ? undefined : fail(validation, prefix, report))),
        );
    };
  }
}

function refuse(
  { code, message }: Refusal,
  object: object,
  field: DtoField,
  path: string,
  report: ValidationReport,
): void {
  const validation = {
    targetName: object.constructor.name,
    property: field.property,
    object,
    value: undefined,
    constraints: [],
  };
  const ownMessage = field.rules.find((rule) => rule.code === code)?.message;
  report.add(() => ({ path, code, field, validation, ownMessage, defaultMessage: () => message }));
}

function judgeEach(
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
function judge(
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
function applies(condition: Condition, dto: object, value: unknown): boolean {
  try {
    return Boolean(condition(dto, value));
  } catch (error) {
    if (error instanceof TypeError) return true;
    throw error;
  }
}
