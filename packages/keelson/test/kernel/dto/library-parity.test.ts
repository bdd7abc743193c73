import { expect, test } from '@jest/globals';
import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { DefaultDtoFactory, ValidationError } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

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

const flatten = (errors: v.ValidationError[], prefix = ''): string[] =>
  errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.entries(constraints).map(
      ([code, message]) => `${prefix}${property} ${code} ${message}`,
    ),
    ...flatten(children, `${prefix}${property}.`),
  ]);

test('on data of the declared types, the plan gives what the libraries give', async () => {
  const factory = (await startKernel(() => {})).container.get(DefaultDtoFactory);
  const text = fc.constantFrom('a', 'b', 'ab', 'abc', '', '1', 'a@example.com');
  const number = fc.constantFrom(-1, 0, 1, 1.5, 3, 9);
  const line = fc.record(
    { count: number, type: fc.constant('gift'), note: text },
    { requiredKeys: [] },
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
      const theirs = plainToInstance(Order, JSON.parse(JSON.stringify(data)) as object, {
        exposeUnsetFields: false,
      });
      const errors = flatten(await v.validate(theirs, { whitelist: true })).sort();
      const ours = await (async () => factory.create(Order, data))().catch(
        (error: ValidationError) =>
          error.errors.map(({ field, code, message }) => `${field} ${code} ${message}`).sort(),
      );
      if (errors.length === 0) accepted++;
      expect(ours).toStrictEqual(errors.length > 0 ? errors : theirs);
    }),
    { seed: 6, numRuns: 1000 },
  );
  expect(accepted).toBeGreaterThan(100);
});
