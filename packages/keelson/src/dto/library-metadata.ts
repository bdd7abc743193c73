// Everything that the kernel reads from the internals of class-validator and class-transformer.
// Both look their metadata up on every call; the kernel reads it here, once for each class.

import { TransformationType, type TypeMetadata } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import {
  getMetadataStorage,
  ValidationTypes,
  type ValidationArguments,
  type ValidatorConstraintInterface,
} from 'class-validator';
import type { Class } from '../reflection/class.js';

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
}

/** What the decorators of both libraries say about one property. */
export interface PropertyMetadata {
  readonly property: string;
  /** The name in the data, which `@Expose({ name })` may change. */
  readonly key: string;
  readonly isExcluded: boolean;
  readonly rules: readonly RuleMetadata[];
  /** From `@IsOptional` and `@ValidateIf`. */
  readonly conditions: readonly Condition[];
  readonly isAllowed: boolean;
  readonly validatesNested: boolean;
  readonly declaredType: unknown;
  readonly discriminator: Pick<
    TypeMetadata['options'],
    'discriminator' | 'keepDiscriminatorProperty'
  >;
  readonly transforms: readonly ((value: unknown, data: object) => unknown)[];
}

type Validation = ReturnType<typeof validationsOf>[number];

export function readProperties(type: Class): PropertyMetadata[] {
  const validations = validationsOf(type);
  const typedOnly = [
    ...defaultMetadataStorage.getMetadata(defaultMetadataStorage._typeMetadatas, type),
  ];
  const names = new Set([...validations, ...typedOnly].map(({ propertyName }) => propertyName));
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
  const storage = defaultMetadataStorage;
  const direction = TransformationType.PLAIN_TO_CLASS;
  const typed = storage.findTypeMetadata(type, property);
  const isExposed = storage.getExposedProperties(type, direction).includes(property);
  const exposure = isExposed ? storage.findExposeMetadata(type, property)?.options : undefined;

  return {
    property,
    key: exposure?.name ?? property,
    isExcluded:
      storage.getExcludedProperties(type, direction).includes(property) ||
      (storage.getStrategy(type) === 'excludeAll' && !isExposed) ||
      Boolean(exposure?.groups?.length),
    rules: ofKind(ValidationTypes.IS_DEFINED, ValidationTypes.CUSTOM_VALIDATION).flatMap(readRules),
    conditions: ofKind(ValidationTypes.CONDITIONAL_VALIDATION).map(
      ({ constraints }) => constraints[0] as Condition,
    ),
    isAllowed: ofKind(ValidationTypes.WHITELIST).length > 0,
    validatesNested: ofKind(ValidationTypes.NESTED_VALIDATION).length > 0,
    declaredType: typed?.typeFunction?.({ newObject: {}, object: {}, property }),
    discriminator: typed?.options ?? {},
    transforms: storage
      .findTransformMetadatas(type, property, direction)
      .filter(({ options }) => !options.groups?.length)
      .map(
        ({ transformFn }) =>
          (value, obj): unknown =>
            transformFn({ value, key: property, obj, type: direction, options: {} }),
      ),
  };
}

function readRules({
  type,
  constraintCls,
  constraints,
  each,
  message,
  validateIf,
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
    }));
}

function validationsOf(
  type: Class,
): ReturnType<ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']> {
  return getMetadataStorage().getTargetValidationMetadatas(type, '', false, false);
}
