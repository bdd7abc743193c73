import { Name, Refusal } from 'keelson/generate';
import { FIELD_TYPES } from './field-types.js';

/** @typedef {ReturnType<typeof readField>} Field */

const MODIFIERS = ['optional', 'unique', 'readonly'];
/** Those of every row in PostgreSQL. */
const SYSTEM_COLUMNS = ['cmax', 'cmin', 'ctid', 'tableoid', 'xmax', 'xmin'];

/**
 * @param {string[]} words
 * @param {Name} owner
 */
export function readFields(words, owner) {
  const fields = words.map((word) => readField(word, owner));
  const twice = fields.find((field, index) =>
    fields
      .slice(0, index)
      .some(({ property, column }) => property === field.property || column === field.column),
  );
  if (twice) throw new Refusal(`The field ${twice.property} is given twice.`);
  return fields;
}

/**
 * Reads `NAME:TYPE[:ARGUMENT][:optional][:unique][:readonly]`.
 * @param {string} word
 * @param {Name} owner
 */
function readField(word, owner) {
  /** @param {string} problem */
  const refuse = (problem) => new Refusal(`${word}: ${problem}`);
  const [typedName = '', typedKind = '', ...rest] = word.split(':');
  const kind = typedKind.toLowerCase();
  const describe = Object.hasOwn(FIELD_TYPES, kind) ? FIELD_TYPES[kind] : undefined;
  if (!describe) {
    const problem = kind
      ? `there is no type "${typedKind}"`
      : `a field needs a type, as in ${typedName}:string`;
    throw refuse(`${problem}. The types are ${Object.keys(FIELD_TYPES).join(', ')}.`);
  }

  const isReference = kind === 'references';
  const takesArgument =
    (kind === 'enum' || isReference) && !MODIFIERS.includes(rest[0]?.toLowerCase() ?? '');
  const argument = takesArgument ? rest.shift() : undefined;
  const modifiers = rest.map((modifier) => modifier.toLowerCase());
  const unknown = modifiers.find((modifier) => !MODIFIERS.includes(modifier));
  if (unknown !== undefined)
    throw refuse(`"${unknown}" cannot follow the type. The choices are ${MODIFIERS.join(', ')}.`);

  const values = kind === 'enum' ? (argument ?? '').split(',').map((value) => value.trim()) : [];
  if (
    values.some(
      (value, index) =>
        !/^[\p{L}\p{N}][\p{L}\p{N}_ .+-]*$/u.test(value) || values.indexOf(value) < index,
    )
  )
    throw refuse(
      `list the values once each, in letters, digits, - and _, as in ${typedName}:enum:draft,sold.`,
    );

  const name = Name.read(typedName, isReference ? 'id' : '');
  const { camel: property, snake } = isReference ? new Name([...name.words, 'id']) : name;
  if (name.text === 'id') throw refuse('every resource has an id already.');
  if (property in Object.prototype || SYSTEM_COLUMNS.includes(snake))
    throw refuse(
      `JavaScript or PostgreSQL has its own use for the name ${property}. Choose another.`,
    );

  const enumType = owner.pascal + name.pascal;
  const enumList = `${owner.snake}_${name.plural.snake}`.toUpperCase();
  const type = describe({ label: name.label, values, enumType, enumList });
  const [isOptional, isUnique] = [modifiers.includes('optional'), modifiers.includes('unique')];
  if (isUnique && !type.counted) {
    const choices = Object.entries(FIELD_TYPES).filter(
      ([, other]) => other({ label: '', values, enumType, enumList }).counted,
    );
    throw refuse(`only these types can be unique: ${choices.map(([each]) => each).join(', ')}.`);
  }

  const isReadOnly = modifiers.includes('readonly');
  const initial = isOptional ? 'null' : isUnique ? undefined : type.initial;
  if (isReadOnly && kind === 'file') throw refuse('a file cannot be readonly.');
  if (isReadOnly && !initial)
    throw refuse('a new record would have no value for this readonly field. Add :optional.');

  return {
    word,
    name,
    kind,
    type,
    property,
    column: snake + (type.suffix ?? ''),
    value: isOptional ? `${type.value} | null` : type.value,
    isOptional,
    isUnique,
    isReadOnly,
    /** What a new record has in a readonly field, as TypeScript. */
    initial,
    values,
    enumList,
    /** What a reference leads to. */
    targetName: isReference ? Name.read(argument ?? name.text, '').singular : undefined,
  };
}
