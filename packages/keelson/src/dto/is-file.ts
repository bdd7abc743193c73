import { ValidateBy, type ValidationArguments, type ValidationOptions } from 'class-validator';
import { StartupError } from '../project/startup-error.js';
import { isAmong } from '../uploads/detect-type.js';
import { Upload } from '../uploads/upload.js';

/** What an `@IsFile()` field takes. */
export interface FileOptions {
  /** The size of each file, 10 MB by default. A larger one is 413. */
  readonly maxBytes?: number;
  /** Media types, such as `application/pdf` or `image/*`. Another is 422. By default it takes any. */
  readonly types?: readonly string[];
  /** The files in a list, 10 by default. More are 413. */
  readonly maxCount?: number;
}

/** For the package's own DTOs. */
export interface AllFileOptions extends FileOptions {
  readonly takesWholeBody?: boolean;
}

const MEDIA_TYPE = /^[a-z]+\/(?:[\w.+-]+|\*)$/i;
/** By a rule's constraints, since a project's own validator may be named `isFile` too. */
const optionsOfRules = new WeakMap<unknown[], AllFileOptions>();

/**
 * Makes a DTO's field an `Upload`, or a list of them, so that its handler takes `multipart/form-data`.
 * @example \@IsFile({ maxBytes: 5_000_000, types: ['application/pdf', 'image/*'] }) scan!: Upload;
 */
export function IsFile(
  options: FileOptions = {},
  validation?: ValidationOptions,
): PropertyDecorator {
  const types = options.types?.map((type) => type.toLowerCase());
  const validator = {
    validate: (value: unknown): boolean => !reasonToRefuse(value, types),
    defaultMessage: ({ value }: ValidationArguments): string => reasonToRefuse(value, types) ?? '',
  };
  const constraints = [types ?? []];
  optionsOfRules.set(constraints, { ...options, types });
  return (target, property) => {
    const problem = problemOf(options);
    if (problem)
      throw new StartupError(
        `@IsFile() on ${target.constructor.name}.${String(property)}: ${problem}`,
      );
    ValidateBy({ name: 'isFile', constraints, validator }, validation)(target, property);
  };
}

/** What `@IsFile()` was given, if that is among a field's rules. */
export function fileOptionsAmong(
  rules: readonly { constraints: unknown[] }[],
): AllFileOptions | undefined {
  return rules.map(({ constraints }) => optionsOfRules.get(constraints)).find(Boolean);
}

function reasonToRefuse(value: unknown, types: readonly string[] | undefined): string | undefined {
  if (Array.isArray(value)) return value.map((each) => reasonToRefuse(each, types)).find(Boolean);
  if (!(value instanceof Upload)) return '$property must be given';
  if (!types || isAmong(value.type, types)) return undefined;
  return value.bytes === 0
    ? '$property is an empty file'
    : '$property must be a file of one of these types: $constraint1';
}

function problemOf({ maxBytes = 1, maxCount = 1, types }: FileOptions): string | undefined {
  if (![maxBytes, maxCount].every((limit) => Number.isSafeInteger(limit) && limit > 0))
    return 'maxBytes and maxCount are whole numbers above 0, such as 5_000_000.';
  if (types?.length === 0) return 'no file has one of no types. Leave out "types" to take any.';
  const wrong = types?.find((type) => !MEDIA_TYPE.test(type) || /jpg$/i.test(type));
  return wrong === undefined
    ? undefined
    : `no file has the type "${wrong}". Give media types, such as application/pdf, image/jpeg or image/*.`;
}
