import { lineage, type Class } from '../reflection/class.js';
import { listOf } from '../values/nearest.js';
import { shapeOf, type DtoField } from './dto-shape.js';

/** What a DTO class says that has no effect. */
export function warningsAbout(type: Class): string[] {
  return shapeOf(type).fields.flatMap((field) =>
    [...lostRules(type, field), ...ignoredOptions(field), ...removedTag(field)].map(
      (warning) => `${type.name}.${field.property} ${warning}`,
    ),
  );
}

/** class-validator drops all of a parent's rules for a field to which a subclass gives any. */
function lostRules(type: Class, { property, rules }: DtoField): string[] {
  const parent = lineage(type)[1];
  const inherited = parent && shapeOf(parent).fields.find((field) => field.property === property);
  const lost = new Set(inherited?.rules.map(({ code }) => code));
  for (const { code } of rules) lost.delete(code);
  if (lost.size === 0) return [];
  return [
    `has rules of its own, and so loses those that it would inherit: ${listOf(lost)}.\nRepeat them on the field, or move the field out of the parent class.`,
  ];
}

function ignoredOptions({ unselected, hasBareValidator }: DtoField): string[] {
  return [
    unselected.includes('rules') &&
      'has rules with groups. No group is ever selected, so they all apply.\nWrite a class for each use; partial() makes one for a PATCH.',
    unselected.includes('groups') &&
      'has @Expose or @Transform with groups. No group is ever selected, so such a field is not read, and such a transform is not run.\nWrite a class for each use, or add toPlainOnly if it is meant for output.',
    unselected.includes('versions') &&
      'has @Expose or @Transform with "since" or "until". No version is ever selected, so it always applies.\nWrite a class for each version.',
    hasBareValidator &&
      'has @Validate with a class that lacks @ValidatorConstraint(), and so is never asked.\nAdd that decorator to the class.',
  ].filter((warning) => typeof warning === 'string');
}

function removedTag({ discriminator: options }: DtoField): string[] {
  const { discriminator, keepDiscriminatorProperty } = options;
  if (!discriminator || keepDiscriminatorProperty) return [];
  const needy = discriminator.subTypes.find(({ value }) =>
    shapeOf(value).fields.some(
      ({ key, isRequired }) => key === discriminator.property && isRequired,
    ),
  );
  if (!needy) return [];
  return [
    `removes the tag "${discriminator.property}", which ${needy.value.name} requires.\nAdd keepDiscriminatorProperty: true to its @Type.`,
  ];
}
