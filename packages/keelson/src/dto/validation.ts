import type {
  IsNumberOptions,
  ValidationArguments,
  ValidatorConstraintInterface,
} from 'class-validator';
import type { Class } from '../reflection/class.js';
import { isRecord } from '../values/is-record.js';
import { isPromise } from '../values/maybe-promise.js';
import { countingDecimalPlaces } from './decimal-places.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import { warningsAbout } from './dto-warnings.js';
import { UNREAD } from './fault-count.js';
import type { RuleMetadata } from './library-metadata.js';
import { holdsRefusal, NOT_AN_OBJECT, Refusal } from './refusal.js';
import { applies, judge, judgeEach } from './run-rule.js';
import type { Report } from './validation-report.js';

type Check = (dto: object, prefix: string, report: Report) => void;
type ValueCheck = (dto: object, value: unknown, prefix: string, report: Report) => void;
type ValidatorSource = (
  type: Class<ValidatorConstraintInterface>,
) => () => ValidatorConstraintInterface;

const MISSING = new Refusal('isDefined', '$property must be given');

/** Runs class-validator's rules from a plan that is made once for each class. */
export class Validation {
  readonly #checks = new Map<unknown, Check | undefined>();

  constructor(
    private readonly validatorFor: ValidatorSource,
    private readonly warn: (message: string) => void,
  ) {}

  /** Undefined for a class without rules. */
  checkFor(type: unknown): Check | undefined {
    const known = this.#checks.get(type);
    if (known || typeof type !== 'function' || this.#checks.has(type)) return known;

    const shape = shapeOf(type as Class);
    for (const warning of warningsAbout(shape.type)) this.warn(warning);
    const checks = shape.fields.map((field) => this.#planField(field, shape.type.name));
    const check: Check = (dto, prefix, report) => {
      for (const checkField of checks) checkField(dto, prefix, report);
    };
    this.#checks.set(type, checks.length > 0 ? check : undefined);
    return this.#checks.get(type);
  }

  #planField(field: DtoField, targetName: string): Check {
    const { property, key, isPartial, validatesPromise } = field;
    const checkValue = this.#planValue(field, targetName);
    const isComputed = field.isExcluded || field.hasSetter;

    return (dto, prefix, report) => {
      const value = isComputed
        ? compute(dto, property)
        : (dto as Record<string, unknown>)[property];
      if (value === undefined && isPartial) return;
      if (typeof value === 'object' && holdsRefusal(value))
        this.#checkItems(value, dto, field, prefix + key, report);
      else if (validatesPromise && isPromise(value))
        report.waitFor(value.then((settled) => checkValue(dto, settled, prefix, report)));
      else checkValue(dto, value, prefix, report);
    };
  }

  #planValue(field: DtoField, targetName: string): ValueCheck {
    const { key, conditions } = field;
    const plan = (rule: RuleMetadata): ValueCheck => this.#planRule(rule, field, targetName);
    const isForPresence = ({ code }: RuleMetadata): number =>
      Number(code === 'isDefined' || code === 'isNotEmpty');
    const rules = field.rules.map(plan);
    const presenceFirst = field.rules
      .toSorted((a, b) => isForPresence(b) - isForPresence(a))
      .map(plan);
    const isNested = field.kind === 'nested' || field.validatesNested;

    return (dto, value, prefix, report) => {
      for (const condition of conditions) {
        if (!applies(condition, dto, value)) return;
      }
      if (value === undefined || value === null) {
        // That a missing text is also too long would only confuse.
        const once = report.firstOnly();
        for (const rule of presenceFirst) rule(dto, value, prefix, once);
        // class-validator lets a missing nested DTO pass.
        if (isNested)
          refuse(value === null ? NOT_AN_OBJECT : MISSING, dto, field, prefix + key, once);
        return;
      }
      for (const rule of rules) rule(dto, value, prefix, report);
      if (isNested || field.chooseType) this.#checkItems(value, dto, field, prefix + key, report);
    };
  }

  /** Reports refusals, and descends into nested DTOs. */
  #checkItems(value: unknown, dto: object, field: DtoField, path: string, report: Report): void {
    if (value instanceof Refusal) {
      if (value !== UNREAD) refuse(value, dto, field, path, report);
    } else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      for (const [index, item] of (value instanceof Set ? [...value] : value).entries()) {
        if (report.isFull) return;
        this.#checkItems(item, dto, field, `${path}.${String(index)}`, report);
      }
    } else if (field.kind === 'nested' || field.validatesNested || field.chooseType) {
      const check = isRecord(value)
        ? (this.checkFor(value.constructor) ?? this.checkFor(field.nestedType))
        : undefined;
      if (check) check(value as object, `${path}.`, report);
      else if (field.validatesNested || (field.kind === 'nested' && !isRecord(value)))
        refuse(NOT_AN_OBJECT, dto, field, path, report);
    }
  }

  #planRule(rule: RuleMetadata, field: DtoField, targetName: string): ValueCheck {
    const { code, constraints, each, condition, context, message: ownMessage } = rule;
    const { property } = field;
    const getOwn = this.validatorFor(rule.validator);
    let corrected: ValidatorConstraintInterface | undefined;
    const getValidator =
      code === 'isNumber'
        ? (): ValidatorConstraintInterface =>
            (corrected ??= countingDecimalPlaces(getOwn(), constraints?.[0] as IsNumberOptions))
        : getOwn;
    const fail = (validation: ValidationArguments, prefix: string, report: Report): void => {
      const defaultMessage = (): string | undefined => getValidator().defaultMessage?.(validation);
      report.add(() => ({
        path: prefix + field.key,
        code,
        field,
        validation,
        context,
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
  report: Report,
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

/** A getter may trip over a field that is absent or refused, which is reported in its own right. */
function compute(dto: object, property: string): unknown {
  try {
    return Reflect.get(dto, property);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}
