// What DTOs need from the internals of class-validator and class-transformer.
// Both look their metadata up on every call; the kernel reads it here, once for each class.

import { TransformationType, type TypeMetadata } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import {
  getMetadataStorage,
  ValidationTypes,
  type ValidationArguments,
  type ValidatorConstraintInterface,
} from 'class-validator';
import { lineage, type Class } from '../reflection/class.js';

export type Condition = (object: object, value: unknown) => unknown;

/** One validation decorator. */
export interface RuleMetadata {
  /** The constraint key, such as `isEmail`. */
  readonly code: string;
  readonly validator: Class<ValidatorConstraintInterface>;
  readonly constraints: unknown[];
  readonly each: boolean;
  readonly message: string | ((validation: ValidationArguments) => string) | undefined;
  readonly condition: Condition | undefined;
  readonly context: unknown;
}

/** What the decorators of both libraries say about one property. */
export interface PropertyMetadata {
  readonly property: string;
  /** The name in the data, which `@Expose({ name })` may change. */
  readonly key: string;
  /** It is never read from the data. */
  readonly isExcluded: boolean;
  readonly isExposed: boolean;
  readonly rules: readonly RuleMetadata[];
  /** From `@IsOptional` and `@ValidateIf`. */
  readonly conditions: readonly Condition[];
  readonly isAllowed: boolean;
  readonly validatesNested: boolean;
  readonly validatesPromise: boolean;
  /** What `@Type` gives, if it always gives the same. */
  readonly declaredType: unknown;
  /** The function of a `@Type` that looks at the data. */
  readonly chooseType: ((data: object, dto: object) => unknown) | undefined;
  readonly discriminator: Pick<
    TypeMetadata['options'],
    'discriminator' | 'keepDiscriminatorProperty'
  >;
  readonly transforms: readonly ((value: unknown, data: object) => unknown)[];
  /** Options that need a group or a version to be selected. */
  readonly unselected: readonly ('rules' | 'groups' | 'versions')[];
  /** It has `@Validate` with a class that the library does not know as a constraint. */
  readonly hasBareValidator: boolean;
}

const storage = defaultMetadataStorage;
const direction = TransformationType.PLAIN_TO_CLASS;

type Validation = ReturnType<typeof validationsOf>[number];

export function readProperties(type: Class): PropertyMetadata[] {
  const validations = validationsOf(type);
  const typed = storage.getMetadata(storage._typeMetadatas, type);
  const transformed = lineage(type)
    .flatMap((level) => [...(storage._transformMetadatas.get(level)?.keys() ?? [])])
    .filter((property) => storage.findTransformMetadatas(type, property, direction).length > 0);
  const names = new Set([
    ...[...validations, ...typed].map(({ propertyName }) => propertyName),
    ...storage.getExposedProperties(type, direction),
    ...transformed,
  ]);
  return [...names].map((property) =>
    // Decorators are applied from the bottom up; errors are listed as the rules are written.
    readProperty(
      type,
      property,
      validations.filter(({ propertyName }) => propertyName === property).reverse(),
    ),
  );
}

function readProperty(type: Class, property: string, validations: Validation[]): PropertyMetadata {
  const ofKind = (...kinds: string[]): Validation[] =>
    validations.filter((validation) => kinds.includes(validation.type));
  const typed = storage.findTypeMetadata(type, property);
  const isExposed = storage.getExposedProperties(type, direction).includes(property);
  const exposure = isExposed ? storage.findExposeMetadata(type, property)?.options : undefined;
  const transforms = storage.findTransformMetadatas(type, property, direction);
  const options = [exposure ?? {}, ...transforms.map((transform) => transform.options)];
  const rules = ofKind(ValidationTypes.IS_DEFINED, ValidationTypes.CUSTOM_VALIDATION).map(
    readRules,
  );

  return {
    property,
    key: exposure?.name ?? property,
    isExcluded:
      storage.getExcludedProperties(type, direction).includes(property) ||
      (storage.getStrategy(type) === 'excludeAll' && !isExposed) ||
      Boolean(exposure?.groups?.length),
    isExposed,
    rules: rules.flat(),
    conditions: ofKind(ValidationTypes.CONDITIONAL_VALIDATION).map(
      ({ constraints }) => constraints[0] as Condition,
    ),
    isAllowed: ofKind(ValidationTypes.WHITELIST).length > 0,
    validatesNested: ofKind(ValidationTypes.NESTED_VALIDATION).length > 0,
    validatesPromise: ofKind(ValidationTypes.PROMISE_VALIDATION).length > 0,
    ...readTypeFunction(typed?.typeFunction, property),
    discriminator: typed?.options ?? {},
    transforms: transforms
      .filter(({ options }) => !options.groups?.length)
      .map(
        ({ transformFn }) =>
          (value, obj): unknown =>
            transformFn({ value, key: property, obj, type: direction, options: {} }),
      ),
    unselected: [
      validations.some(({ groups, always }) => groups?.length && !always) && ('rules' as const),
      options.some(({ groups }) => groups?.length) && ('groups' as const),
      options.some(({ since, until }) => since ?? until) && ('versions' as const),
    ].filter((option) => option !== false),
    hasBareValidator: rules.some(({ length }) => length === 0),
  };
}

/** Calls the function once, to see whether it looks at the data. */
function readTypeFunction(
  typeFunction: TypeMetadata['typeFunction'] | undefined,
  property: string,
): Pick<PropertyMetadata, 'declaredType' | 'chooseType'> {
  let looksAtData = false;
  const look = (): object => {
    looksAtData = true;
    return {};
  };
  try {
    const declaredType: unknown = typeFunction?.({
      property,
      get object() {
        return look();
      },
      get newObject() {
        return look();
      },
    });
    if (!looksAtData) return { declaredType, chooseType: undefined };
  } catch (error) {
    if (!looksAtData) throw error;
  }
  return {
    declaredType: undefined,
    chooseType: (object, newObject): unknown => typeFunction?.({ object, newObject, property }),
  };
}

function readRules({
  type,
  constraintCls,
  constraints,
  each,
  message,
  validateIf,
  context,
}: Validation): RuleMetadata[] {
  return getMetadataStorage()
    .getTargetValidatorConstraints(constraintCls)
    .map(({ name, target }) => ({
      code: name || type,
      validator: target as Class<ValidatorConstraintInterface>,
      constraints,
      each,
      message,
      condition: validateIf,
      context: context as unknown,
    }));
}

function validationsOf(
  type: Class,
): ReturnType<ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']> {
  return getMetadataStorage().getTargetValidationMetadatas(type, '', false, false);
}
