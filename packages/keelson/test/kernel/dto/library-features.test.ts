import { expect, test } from '@jest/globals';
import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { DefaultDtoFactory, partial, type Class, type ValidationError } from 'keelson';
import { echoing, outcome, serve } from '../support/serve-dto.js';
import { startKernel, startLogging } from '../support/start-kernel.js';

const post = async (type: Class, json: unknown) =>
  outcome(await (await serve(type)).post('/', { json }));

class Payment {
  @v.IsOptional() @v.IsString() note?: string;
}
class Card extends Payment {
  @v.Length(4, 4) digits!: string;
}
class Bank extends Payment {
  @v.IsNotEmpty() iban!: string;
}
abstract class AnyPayment {
  @v.IsOptional() @v.IsString() note?: string;
}
const subTypes = [
  { name: 'card', value: Card },
  { name: 'bank', value: Bank },
];

class Chosen {
  @v.IsString() mode!: string;
  @v.ValidateNested()
  @Type((help) => ({ card: Card, bank: Bank })[help!.object.mode.toLowerCase()])
  payment!: Card | Bank;
  @v.IsOptional()
  @Type((help) => (help!.newObject.mode === 'card' ? Number : Date))
  limit?: number | Date;
}

test.each([
  [
    { mode: 'card', payment: { digits: '1234', iban: 'x' }, limit: '5' },
    { mode: 'card', payment: { digits: '1234' }, limit: 5 },
  ],
  [
    { mode: 'bank', payment: { iban: 'x' }, limit: '2025-03-01' },
    { mode: 'bank', payment: { iban: 'x' }, limit: '2025-03-01T00:00:00.000Z' },
  ],
  [{ mode: 'card', payment: { iban: 'x' } }, ['payment.digits isLength']],
  [{ mode: 'cash', payment: {} }, ['payment transform']],
  [{ payment: {} }, ['mode isString', 'payment transform']],
  [{ mode: 'card' }, ['payment isDefined']],
])('a @Type that looks at the data reads %j as %j', async (json, expected) => {
  expect(await post(Chosen, json)).toEqual(expected);
});

class Tagged {
  @v.IsOptional()
  @v.ValidateNested()
  @Type(() => Payment, { discriminator: { property: 'by', subTypes } })
  base?: Payment;
  @v.IsOptional()
  @Type(() => AnyPayment, { discriminator: { property: 'by', subTypes } })
  abstract?: AnyPayment;
  @v.IsOptional()
  @v.ValidateNested()
  @Type(() => Object, {
    discriminator: { property: 'by', subTypes },
    keepDiscriminatorProperty: true,
  })
  list?: (Card | Bank)[] | null;
}

test.each([
  [{ base: { by: 'bank', iban: 'x' } }, { base: { iban: 'x' } }],
  [{ base: { note: 'a' } }, { base: { note: 'a' } }],
  [{ list: [{ by: 'bank', iban: 'x' }] }, { list: [{ by: 'bank', iban: 'x' }] }],
  [{ list: [{ by: 'card', iban: 'x' }] }, ['list.0.digits isLength']],
  [
    { base: { by: 'cash' }, list: [{ by: null }, {}] },
    ['base discriminator', 'list.0 discriminator', 'list.1 discriminator'],
  ],
  [
    { base: { iban: 'x' }, abstract: { note: 'a' } },
    ['base discriminator', 'abstract discriminator'],
  ],
])('a discriminator reads %j as %j', async (json, expected) => {
  expect(await post(Tagged, json)).toEqual(expected);
});

test('an unknown tag is told the known ones', async () => {
  const { json } = await (await serve(Tagged)).post('/', { json: { base: { by: 'cash' } } });
  expect(json.errors[0].message).toBe('base must have one of these as its by: card, bank');
});

test('a field with only @Expose or @Transform is kept, unless that is for output', async () => {
  class Exposed {
    @Expose({ name: 'first_name' }) first!: string;
    @Expose() extra!: unknown;
    @Transform(({ value }) => value.trim()) city!: string;
    @Expose() @Transform(({ obj }) => `${obj.first_name}!`) greeting!: string;
    @Expose() @Transform(({ value }) => Number(value)) @v.IsOptional() count?: number;
    @Expose({ toPlainOnly: true }) role!: string;
    @Transform(() => '***', { toPlainOnly: true }) secret!: string;
  }
  const sent = { first_name: 'A', extra: [1], city: ' B ', role: 'admin', secret: 'x' };
  expect(await post(Exposed, sent)).toEqual({ first: 'A', extra: [1], city: 'B', greeting: 'A!' });
  expect(await post(class extends partial(Exposed) {}, { first_name: 'A' })).toEqual({
    first: 'A',
  });
});

test('a @Transform may make a subclass, a value object or a Set', async () => {
  class Money {
    constructor(readonly cents: number) {}
  }
  class Made {
    @v.ValidateNested() @Transform(({ value }) => plainToInstance(Card, value)) payment!: Payment;
    @Transform(({ value }) => new Money(value * 100)) price!: Money;
    @v.IsInt({ each: true }) @Transform(({ value }) => new Set(value)) ids!: Set<number>;
  }
  expect(await post(Made, { payment: { digits: '1234', x: 1 }, price: 2, ids: [1, 1] })).toEqual({
    payment: { digits: '1234' },
    price: { cents: 200 },
    ids: [1],
  });
  expect(await post(Made, { payment: {}, ids: ['a'] })).toEqual([
    'payment.digits isLength',
    'ids isInt',
  ]);
});

test('a getter is validated and never assigned, and a setter sees only converted values', async () => {
  class Range {
    @v.IsString() name!: string;
    seen: unknown[] = [];
    @v.Max(3) get length(): number {
      return this.name.trim().length;
    }
    @v.IsOptional() @v.IsInt() set step(step: number) {
      this.seen.push(step.toFixed());
    }
  }
  expect(await post(Range, { name: 'abc', length: 99, step: '2' })).toEqual({
    name: 'abc',
    seen: ['2'],
  });
  expect(await post(Range, { name: 'abcd', step: 'x' })).toEqual(['length max', 'step isInt']);
  expect(await post(Range, { name: 1 })).toEqual(['name isString', 'length max']);
});

test('a list is as deep as its type says', async () => {
  class Grid {
    @v.IsOptional() @v.ValidateNested() @Type(() => Bank) rows?: Bank[][];
    @v.IsOptional() @v.IsArray({ each: true }) @Type(() => Number) numbers?: number[][];
  }
  expect(await post(Grid, { rows: [[{ iban: 'a', x: 1 }], []], numbers: [['1']] })).toEqual({
    rows: [[{ iban: 'a' }], []],
    numbers: [[1]],
  });
  expect(await post(Grid, { rows: [[{}]], numbers: [1] })).toEqual([
    'rows.0.0.iban isNotEmpty',
    'numbers.0 isArray',
  ]);
  expect(await post(Grid, { rows: [[[]]] })).toEqual(['rows.0.0 isObject']);
});

test('@ValidatePromise checks what the promise gives', async () => {
  class Later {
    @v.ValidatePromise() @v.Min(1) @Transform(async ({ value }) => value) count!: Promise<number>;
  }
  const factory = (await startKernel(() => {})).container.get(DefaultDtoFactory);
  expect(await (await factory.create(Later, { count: 2 })).count).toBe(2);
  await expect(factory.create(Later, { count: 0 })).rejects.toMatchObject({
    errors: [{ code: 'min' }],
  });
});

test("a rule's context reaches an error handler, and no client", async () => {
  class Noted {
    @v.IsInt({ context: { hint: 'internal' } }) count!: number;
  }
  const app = await serve(Noted);
  const error = await (async () => app.container.get(DefaultDtoFactory).create(Noted, {}))().catch(
    (thrown) => thrown,
  );
  expect((error as ValidationError).errors[0].context).toEqual({ hint: 'internal' });
  expect((await app.post('/', { json: {} })).text).not.toContain('internal');
});

test('an absent field has one error, about its presence if a rule is', async () => {
  class Note {
    @v.MaxLength(100) @v.IsNotEmpty() text!: string;
    @v.IsInt() @v.Min(1) count!: number;
    @v.IsDefined() @v.ValidateNested() bank!: Bank;
  }
  expect(await post(Note, {})).toEqual(['text isNotEmpty', 'count isInt', 'bank isDefined']);
});

test('a field that a subclass adds to a partial DTO is required', async () => {
  class Changes extends partial(Card) {
    @v.IsInt() version!: number;
  }
  expect(await post(Changes, {})).toEqual(['version isInt']);
  expect(await post(Changes, { version: 1 })).toEqual({ version: 1 });
  expect(await post(class extends partial(Changes) {}, {})).toEqual({});
});

test('a whole number that has lost digits is refused', async () => {
  class Counts {
    @v.IsInt() one!: number;
    @v.IsInt({ each: true }) many!: number[];
  }
  const body = '{"one":9007199254740993,"many":[9007199254740991,-1e16]}';
  const app = await serve(Counts);
  const headers = { 'content-type': 'application/json' };
  expect(outcome(await app.post('/', { body, headers }))).toEqual(['one isInt', 'many.1 isInt']);
  expect(outcome(await app.post('/', { form: 'one=1e20&many=1' }))).toEqual(['one isInt']);
});

class Amounts {
  @v.IsOptional() @v.IsObject() map?: Record<string, string>;
  @v.IsOptional() @v.Allow() anything?: unknown;
  @v.IsOptional() @v.IsInt({ each: true }) list?: number[];
  @v.IsOptional() @v.ValidateNested() @Type(() => Bank) rows?: Bank[];
}

test.each([
  ['map[41]=2&map[8]=5', { map: { 8: '5', 41: '2' } }],
  ['map[0]=a&map[1]=b', { map: { 0: 'a', 1: 'b' } }],
  ['map[1500]=2&map[3]=1&map[x]=0', { map: { 3: '1', 1500: '2', x: '0' } }],
  ['map[7][9]=a&anything[a][5]=b', { map: { 7: { 9: 'a' } }, anything: { a: { 5: 'b' } } }],
  ['anything[]=a&anything[]=b', { anything: ['a', 'b'] }],
  ['list[41]=2&list[8]=5', { list: [5, 2] }],
  [
    'rows[1734000000001][iban]=b&rows[1734000000000][iban]=a&rows[0][iban]=c',
    { rows: [{ iban: 'c' }, { iban: 'a' }, { iban: 'b' }] },
  ],
  ['list[]=1&list[]=&list[]=3', ['list.1 isNotEmpty']],
  ['list[]=', { list: [] }],
])('the form or query %s gives %j', async (form, expected) => {
  const app = await serve(Amounts);
  expect(outcome(await app.post('/', { form }))).toEqual(expected);
  expect(outcome(await app.get(`/?${form}`))).toEqual(expected);
});

test("a DELETE's DTO has the fields of its body and of its query", async () => {
  const app = await serve(Amounts);
  const remove = async (query: string, options?: object) =>
    outcome(await app.send('DELETE', `/${query}`, options));
  expect(await remove('', { json: { list: [1] } })).toEqual({ list: [1] });
  expect(await remove('?anything=a', { json: { list: [1], anything: 'b' } })).toEqual({
    list: [1],
    anything: 'a',
  });
  expect(await remove('', { form: 'list=2' })).toEqual({ list: [2] });
  expect(await remove('?list=3')).toEqual({ list: [3] });
  expect((await app.send('DELETE', '/', { body: '{"list":[1]}' })).status).toBe(415);
});

class DateAsText {
  @v.IsDateString() at!: Date;
}
class NumberAsText {
  @v.IsNumberString() count!: number;
}
class TextAsNumber {
  @v.Min(1) count!: string;
}
class ForgottenEach {
  @v.IsString({ each: true }) @v.MaxLength(5) tags!: string[];
}
class TooDeep {
  @v.IsInt({ each: true }) grid!: number[][];
}
class WithMap {
  @v.IsString({ each: true }) byId!: ReadonlyMap<string, string>;
}
class Banks extends Array<Bank> {}
class WithOwnList {
  @Type(() => Bank) banks!: Banks;
}

test.each<[Class, string]>([
  [
    DateAsText,
    'DateAsText.at would refuse every value: its rule "isDateString" is for text, and gets a Date.\nUse @IsDate()',
  ],
  [NumberAsText, '"isNumberString" is for text, and gets a number'],
  [TextAsNumber, '"min" is for a number, and gets text'],
  [ForgottenEach, 'Give the rule { each: true }'],
  [TooDeep, 'goes one level into a list'],
  [WithMap, 'needs a custom factory'],
  [WithOwnList, 'needs a custom factory'],
])('%p stops the start', async (type, message) => {
  await expect(serve(type)).rejects.toThrow(message);
});

class Parent {
  @v.IsNotEmpty() @v.MaxLength(10) @v.IsAlpha() name!: string;
}
class Redeclared extends Parent {
  @v.MaxLength(5) override name!: string;
}
class Grouped {
  @v.IsInt({ groups: ['create'] }) id!: number;
}
class GroupedExposure {
  @Expose({ groups: ['admin'] }) role!: string;
}
class Versioned {
  @Expose({ since: 2 }) role!: string;
}
class Unregistered {
  validate() {
    return false;
  }
}
class NeverAsked {
  @v.Validate(Unregistered) name!: string;
}
class NeedsTag {
  @v.Equals('a') kind!: string;
}
class RemovesTag {
  @Type(() => Object, {
    discriminator: { property: 'kind', subTypes: [{ name: 'a', value: NeedsTag }] },
  })
  item!: NeedsTag;
}

test.each<[Class, string]>([
  [
    Redeclared,
    'Redeclared.name has rules of its own, and so loses those that it would inherit: isNotEmpty, isAlpha.',
  ],
  [Grouped, 'Grouped.id has rules with groups'],
  [GroupedExposure, 'such a field is not read'],
  [Versioned, 'No version is ever selected'],
  [NeverAsked, 'lacks @ValidatorConstraint()'],
  [RemovesTag, 'Add keepDiscriminatorProperty'],
])('%p is warned of once, and stops the start under app.strict', async (type, message) => {
  const routes = (router) => ['/a', '/b'].map((path) => router.post(path, echoing(type)));
  const logs = await (await startLogging(routes, { config: { 'app.strict': false } })).stop();
  expect(logs.app).toMatchObject([{ level: 'warn', message: expect.stringContaining(message) }]);
  await expect(serve(type, { config: { 'app.strict': true } })).rejects.toThrow(message);
});
