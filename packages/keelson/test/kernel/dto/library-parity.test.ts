import { expect, test } from '@jest/globals';
import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { DefaultDtoFactory, shapeOf, ValidationError, type Class } from 'keelson';
import { startKernel } from '../support/start-kernel.js';
import { generatedClass } from './generated-classes.js';

@v.ValidatorConstraint({ name: 'isAbove', async: true })
class IsAbove {
  async validate(value, { object, constraints }: v.ValidationArguments) {
    return value > object[constraints[0]];
  }
  defaultMessage() {
    return '$property of $target must be above $constraint1';
  }
}

class Line {
  @v.IsInt()
  @v.Min(0)
  @v.Max(5, { message: ({ property }) => `${property} is too many` })
  count!: number;
}
class Gift extends Line {
  @v.Length(1, 2) note!: string;
}
class Base {
  @v.IsNotEmpty() @v.Matches(/^a/) name!: string;
  @v.MaxLength(1) replaced!: string;
}
class Order extends Base {
  @v.MinLength(2) override replaced!: string;
  @v.IsOptional() @v.IsEmail() email?: string | null;
  @v.ValidateIf((order) => order.name === 'a') @v.IsDefined() @v.IsIn(['a', 'b']) kind?: string;
  @v.IsPositive({ validateIf: (order) => order.name !== 'b' }) low: number = 1;
  @v.Validate(IsAbove, ['low']) high!: number;
  @v.ArrayMaxSize(2) @v.IsAlpha(undefined, { each: true, groups: ['any'] }) tags!: string[];
  @Expose()
  @Transform(({ value }) => value && `${value}1`)
  @Transform(({ value }) => value?.toUpperCase())
  @v.IsOptional()
  @v.Contains('A')
  code?: string;
  @v.ValidateNested({ each: true })
  @Type(() => Line, {
    discriminator: { property: 'type', subTypes: [{ name: 'gift', value: Gift }] },
  })
  lines!: Line[];
}

/** The libraries' errors, by field. One that is absent has several there, and one of them here. */
const flatten = (errors: v.ValidationError[], prefix = '') =>
  errors.flatMap(({ target, property, value, constraints = {}, children = [] }) => {
    const key =
      shapeOf(target!.constructor as Class).fields.find((field) => field.property === property)
        ?.key ?? property;
    const messages = Object.entries(constraints).map(
      ([code, message]) => `${code} ${message.replaceAll(property, key)}`,
    );
    const own = { field: prefix + key, messages, isAbsent: value === undefined || value === null };
    return [...(messages.length > 0 ? [own] : []), ...flatten(children, `${prefix}${key}.`)];
  });

/** Gives whether the data is valid. */
async function expectParity(factory: DefaultDtoFactory, type: new () => object, data) {
  const theirs = plainToInstance(type, JSON.parse(JSON.stringify(data)) as object, {
    exposeUnsetFields: false,
  });
  const errors = flatten(await v.validate(theirs, { whitelist: true }));
  const ours = await (async () => factory.create(type, JSON.parse(JSON.stringify(data))))().catch(
    (error) => error,
  );
  const refusals = ours instanceof ValidationError ? ours.errors : [];
  const messagesOf = (field: string) =>
    refusals
      .filter((error) => error.field === field)
      .map(({ code, message }) => `${code} ${message}`);
  const expected = errors.map(({ field, messages, isAbsent }) => [
    field,
    new Set(isAbsent ? [messages.find((message) => message === messagesOf(field)[0])] : messages),
  ]);

  expect(
    refusals.length > 0
      ? Object.fromEntries(refusals.map(({ field }) => [field, new Set(messagesOf(field))]))
      : ours,
  ).toStrictEqual(errors.length > 0 ? Object.fromEntries(expected) : theirs);
  return errors.length === 0;
}

test('on data of the declared types, the plan gives what the libraries give', async () => {
  const factory = (await startKernel(() => {})).container.get(DefaultDtoFactory);
  const text = fc.constantFrom('a', 'b', 'ab', 'abc', '', '1', 'a@example.com');
  const number = fc.constantFrom(-1, 0, 1, 1.5, 3, 9);
  const line = fc.oneof(
    fc.record({ count: number, type: fc.constant('gift'), note: text }, { requiredKeys: ['type'] }),
    fc.record({ count: number }, { requiredKeys: [] }),
  );
  const anything = fc.record(
    {
      name: text,
      replaced: text,
      email: fc.option(text),
      kind: text,
      low: number,
      high: number,
      tags: fc.array(text, { maxLength: 3 }),
      code: text,
      extra: text,
      lines: fc.array(line, { maxLength: 2 }),
    },
    { requiredKeys: ['lines'] },
  );
  const valid = {
    name: 'ab',
    replaced: 'ab',
    high: 9,
    tags: ['a'],
    lines: [{ count: 1, type: 'gift', note: 'a', extra: 1 }],
  };
  const nearlyValid = fc.tuple(anything, fc.nat(9)).map(([data, index]) => ({
    ...valid,
    ...Object.fromEntries(Object.entries(data).slice(index, index + 1)),
  }));

  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(fc.oneof(anything, nearlyValid), async (data) => {
      if (await expectParity(factory, Order, data)) accepted++;
    }),
    { seed: 6, numRuns: 1000 },
  );
  expect(accepted).toBeGreaterThan(100);
});

test('so it does for generated classes', async () => {
  const factory = (
    await startKernel(() => {}, { config: { 'log.level': 'silent' } })
  ).container.get(DefaultDtoFactory);
  const cases = generatedClass(2).chain(({ type, data }) =>
    fc.tuple(fc.constant(type), fc.array(data, { minLength: 5, maxLength: 5 })),
  );
  const verdicts: boolean[] = [];
  await fc.assert(
    fc.asyncProperty(cases, async ([type, samples]) => {
      for (const data of samples) verdicts.push(await expectParity(factory, type, data));
    }),
    { seed: Number(process.env.PARITY_SEED ?? 7), numRuns: 300 },
  );
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(200);
  expect(verdicts.filter((isValid) => !isValid).length).toBeGreaterThan(200);
});
