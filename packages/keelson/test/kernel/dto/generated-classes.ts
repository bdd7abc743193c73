// Random DTO classes, each with a generator of data that has its declared types.

import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';

export interface Generated {
  readonly type: new () => object;
  readonly data: fc.Arbitrary<Record<string, unknown>>;
}

type Decorate = (target: object, property: string) => void;
interface Field {
  readonly recorded: unknown;
  readonly decorators: Decorate[];
  readonly value: fc.Arbitrary<unknown>;
  readonly isNested?: boolean;
}

const text = fc.constantFrom('ab', 'ab', 'ab', 'abc', 'Ab', '', 'b1', 'abcdefg');
const number = fc.constantFrom(2, 2, 2, 4, 0, -1, 1.5, 12);
const listOf = (item: fc.Arbitrary<unknown>) => fc.array(item, { maxLength: 2 });

const textRules = [v.IsNotEmpty(), v.MaxLength(5), v.Matches(/^a/i), v.IsAlpha(), v.IsString()];
const numberRules = [v.IsInt(), v.Min(0), v.Max(9), v.IsDivisibleBy(2), v.IsNotIn([4])];
const some = (rules: Decorate[]) => fc.subarray(rules, { minLength: 1 });
const transforms = (...changes: ((value) => unknown)[]) =>
  fc.subarray(changes.map((change) => Transform(({ value }) => value && change(value))));

const textField = fc
  .tuple(
    some(textRules),
    transforms(
      (value) => value.toUpperCase(),
      (value) => `${value}x`,
    ),
  )
  .map((parts): Field => ({ recorded: String, decorators: parts.flat(), value: text }));
const numberField = fc
  .tuple(
    some(numberRules),
    transforms((value) => value * 2),
    fc.subarray([Type(() => Number)]),
  )
  .map((parts): Field => ({ recorded: Number, decorators: parts.flat(), value: number }));
const plainField = fc.constantFrom<Field>(
  { recorded: Boolean, decorators: [v.IsBoolean()], value: fc.boolean() },
  {
    recorded: Date,
    decorators: [Type(() => Date), v.MinDate(new Date('2020-01-01'))],
    value: fc.constantFrom('2025-03-01', '2025-03-01T10:00:00Z', '1999-01-01'),
  },
  {
    recorded: Array,
    decorators: [v.MaxLength(3, { each: true }), v.ArrayUnique()],
    value: listOf(text),
  },
  {
    recorded: Object,
    decorators: [v.Allow()],
    value: fc.constantFrom(1, 'a', [1], { a: { b: 1 } }),
  },
);

function nestedField(depth: number): fc.Arbitrary<Field> {
  const inner = generatedClass(depth - 1);
  const choice = fc.constantFrom('one', 'list', 'grid', 'tagged', 'tagged list', 'chosen');
  return fc.tuple(choice, inner, inner).map(([form, a, b]): Field => {
    const subTypes = [a, b].map(({ type }, index) => ({ name: `t${index}`, value: type }));
    const tagged = fc.oneof(
      ...[a, b].map(({ data }, index) => data.map((fields) => ({ ...fields, tag: `t${index}` }))),
    );
    const byTag = Type(() => Object, { discriminator: { property: 'tag', subTypes } });
    const byData = Type((help) => (help!.object[help!.property].tag === 't0' ? a.type : b.type));
    const [recorded, type, value] = {
      one: [a.type, Type(() => a.type), a.data],
      list: [Array, Type(() => a.type), listOf(a.data)],
      grid: [Array, Type(() => a.type), listOf(listOf(a.data))],
      tagged: [Object, byTag, tagged],
      'tagged list': [Array, byTag, listOf(tagged)],
      chosen: [Object, byData, tagged],
    }[form] as [unknown, Decorate, fc.Arbitrary<unknown>];
    return { recorded, decorators: [v.ValidateNested(), type], value, isNested: true };
  });
}

export function generatedClass(depth: number): fc.Arbitrary<Generated> {
  const field = fc.record({
    field: fc.oneof(
      textField,
      numberField,
      plainField,
      ...(depth > 0 ? [nestedField(depth), nestedField(depth)] : []),
    ),
    presence: fc.constantFrom('required', 'required', 'optional', 'conditional'),
    exposure: fc.constantFrom('none', 'none', 'none', 'renamed', 'excluded'),
    /** 0 is the grandparent. */
    level: fc.nat(2),
    redeclaredWith: fc.option(fc.nat(4), { freq: 2 }),
  });
  return fc
    .tuple(fc.array(field, { minLength: 1, maxLength: 4 }), fc.boolean())
    .map(([fields, hasGetter]) => {
      class Grandparent {}
      class Parent extends Grandparent {}
      class Child extends Parent {}
      const levels = [Grandparent, Parent, Child];
      const values: Record<string, fc.Arbitrary<unknown>> = { undeclared: text };
      const requiredKeys: string[] = [];

      fields.forEach(
        (
          {
            field: { recorded, decorators, value, isNested },
            presence,
            exposure,
            level,
            redeclaredWith,
          },
          index,
        ) => {
          const property = `f${index}`;
          const isScalar = recorded === String || recorded === Number;
          const key = exposure === 'renamed' && isScalar ? `f_${index}` : property;
          const isExcluded = exposure === 'excluded' && isScalar;
          const all = [
            Reflect.metadata('design:type', recorded),
            ...decorators,
            ...(presence === 'optional' ? [v.IsOptional()] : []),
            // Where a condition skips a nested DTO, the library keeps its undeclared fields. We do not.
            ...(presence === 'conditional' && !isNested
              ? [v.ValidateIf((dto) => dto.f0 !== 2)]
              : []),
            ...(key === property ? [] : [Expose({ name: key })]),
            ...(isExcluded ? [Exclude()] : []),
          ];
          for (const decorate of all) decorate(levels[level].prototype, property);
          if (redeclaredWith !== null && isScalar && level < 2)
            (recorded === String ? textRules : numberRules)[redeclaredWith](
              levels[level + 1].prototype,
              property,
            );
          values[key] = value;
          // A missing nested DTO is refused on purpose, where class-validator lets it pass.
          if (!isScalar && presence !== 'optional') requiredKeys.push(key);
        },
      );

      if (hasGetter) {
        Object.defineProperty(Child.prototype, 'size', {
          get() {
            return typeof this.f0 === 'string' ? this.f0.length : 0;
          },
        });
        v.Max(4)(Child.prototype, 'size');
        values.size = number;
      }
      return {
        type: Child,
        data: fc.oneof(fc.record(values), fc.record(values, { requiredKeys })),
      };
    });
}
