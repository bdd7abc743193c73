import { StartupError } from '../project/startup-error.js';
import { prototypeOf, type Class } from '../reflection/class.js';
import { propertyType } from '../reflection/recorded-types.js';
import { Upload } from '../uploads/upload.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import { kindCheckedBy, type FieldKind } from './field-kind.js';
import { fileRuleOf } from './file-fields.js';
import { fileOptionsAmong } from './is-file.js';

const NAMES: Partial<Record<FieldKind | 'list', string>> = {
  text: 'text',
  number: 'a number',
  boolean: 'a boolean',
  date: 'a Date',
  file: 'a file',
  list: 'a list',
  nested: 'an object',
};
const RULES: Partial<Record<FieldKind, string>> = {
  text: '@IsString()',
  number: '@IsInt() or @IsNumber()',
  boolean: '@IsBoolean()',
  date: '@IsDate(), which takes ISO 8601 text',
  file: '@IsFile()',
  nested: '@ValidateNested()',
};

/** A DTO class and those that it holds. */
export function reachableFrom(root: Class): Set<Class> {
  const types = new Set([root]);
  for (const type of types) {
    for (const { nestedType, discriminator, isExcluded } of shapeOf(type).fields) {
      const subtypes = discriminator.discriminator?.subTypes.map(({ value }) => value);
      // What has no rules is no DTO, and need not be one if it is only a base or never read.
      const isUnused = subtypes !== undefined || isExcluded;
      if (nestedType && !(isUnused && shapeOf(nestedType).fields.length === 0))
        types.add(nestedType);
      for (const subtype of subtypes ?? []) types.add(subtype);
    }
  }
  return types;
}

/** Refuses a class that the default factory cannot fill, or that no data could satisfy. */
export function checkConvertible(root: Class, user: string): void {
  for (const type of reachableFrom(root)) {
    const { fields } = shapeOf(type);
    if (fields.length === 0) {
      throw new StartupError(
        `${user} needs ${type.name}, which has neither validation rules nor a factory.\nGive its fields class-validator decorators, or bind a factory under dtoFactories.`,
      );
    }
    for (const field of fields.filter(({ isExcluded }) => !isExcluded)) {
      const place = `${type.name}.${field.property}`;
      const problem =
        explainUndecided(field, place) ??
        explainFile(type, field, place) ??
        explainMismatch(field, place);
      if (problem) throw new StartupError(`${user} needs ${type.name}, but ${problem}`);
    }
  }
}

function explainUndecided({ kind, isList }: DtoField, place: string): string | undefined {
  if (kind !== undefined) return undefined;
  const each = isList ? '{ each: true }' : '';
  return `nothing says what ${place} holds.\nAdd a validator such as @IsString(${each}), @IsInt(${each}) or @IsDate(${each}), @Type(() => Class) for a nested DTO, or @Allow() to take anything. A Map, a Set or a subclass of Array needs a custom factory.`;
}

function explainFile(type: Class, field: DtoField, place: string): string | undefined {
  if (field.kind !== 'file') return undefined;
  if (!fileRuleOf(field))
    return `${place} is an Upload without limits.\nMark it @IsFile({ maxBytes, types }).`;
  if (!field.isList && (fileOptionsAmong(field.rules)?.maxCount ?? 1) > 1)
    return `${place} has a maxCount, and holds one file.\nDeclare it as Upload[].`;
  const recorded = propertyType(prototypeOf(type), field.property);
  return [Upload, Array, Object, undefined].includes(recorded as never)
    ? undefined
    : `${place} is marked @IsFile(), and so gets an Upload.\nDeclare it as Upload or Upload[], from #kernel.`;
}

/** Rules see the converted value, so one for another kind refuses everything. */
function explainMismatch(field: DtoField, place: string): string | undefined {
  const isFinal = field.transforms.length === 0 || field.declaredType === undefined;
  if (!isFinal || field.kind === 'any') return undefined;
  const depth = field.isList ? (field.depth ?? 1) : 0;

  for (const rule of field.rules) {
    const checked = kindCheckedBy(rule);
    const held = depth > (rule.each ? 1 : 0) ? 'list' : field.kind!;
    const isOpenDepth = field.isList && field.depth === undefined && checked === 'list';
    if (checked === undefined || checked === held || isOpenDepth) continue;
    const fix =
      held !== 'list'
        ? `Use ${RULES[held]}, or change the field's type.${['min', 'max'].includes(rule.code) && held === 'text' ? " For an amount, write @IsExactDecimal({ min: '0' })." : ''}`
        : rule.each
          ? 'class-validator goes one level into a list. Use a validator of your own, or a class for the inner list.'
          : 'Give the rule { each: true }.';
    return `${place} would refuse every value: its rule "${rule.code}" is for ${NAMES[checked]}, and gets ${NAMES[held]}.\n${fix}`;
  }
  return undefined;
}
