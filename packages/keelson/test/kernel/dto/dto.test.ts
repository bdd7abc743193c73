import { expect, test } from '@jest/globals';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  IsBoolean,
  IsDate,
  IsEmail,
  IsEnum,
  IsInt,
  IsNotEmpty,
  IsNumber,
  IsOptional,
  IsString,
  Min,
  Validate,
  ValidateNested,
  ValidatorConstraint,
} from 'class-validator';
import fc from 'fast-check';
import { injectable } from 'inversify';
import {
  Config,
  DefaultDtoFactory,
  Dto,
  Handler,
  partial,
  ValidationError,
  type Class,
  type DtoFactories,
  type TestAppOptions,
} from 'keelson';
import { outcome, serve } from '../support/serve-dto.js';
import { startKernel, startLogging } from '../support/start-kernel.js';

enum Size {
  Small,
  Large,
}

class Address {
  @IsNotEmpty() city!: string;
}

class Everything {
  @IsOptional() @IsBoolean() flag?: boolean;
  @IsOptional() @IsNumber() amount?: number;
  @IsOptional() @IsDate() date?: Date | null;
  @IsOptional() @IsString() text?: string;
  @IsOptional() @IsEnum(Size) size?: Size;
  @IsOptional() @IsInt({ each: true }) ids?: number[];
  @IsOptional() @ValidateNested() @Type(() => Address) home?: Address;
  @IsOptional() @ValidateNested({ each: true }) @Type(() => Address) others?: Address[];
  @IsOptional()
  @Transform(({ value }) => value.split('|'))
  @IsEmail({}, { each: true })
  @Expose({ name: 'e' })
  emails?: string[];
  @IsOptional() @IsString() @Exclude() internal?: string;
}

const withFactories = (...bindings: DtoFactories[]): TestAppOptions => ({
  dependencies: (container) =>
    bindings.map((factories) => container.bind('dtoFactories').toConstantValue(factories)),
});

test.each([
  ...['false', '0', 'No', 'OFF'].map((text) => [`flag=${text}`, { flag: false }]),
  ...['TRUE', '1', 'yes', 'on'].map((text) => [`flag=${text}`, { flag: true }]),
  ['flag=maybe', ['flag isBoolean']],
  ['flag=false&flag=on', { flag: true }],
  ['amount=&date=+&flag=&text=&ids=&home=', { text: '' }],
  ['amount=+1.5+', { amount: 1.5 }],
  ...['12abc', '0x10', '1,5', 'Infinity', '9007199254740993'].map((text) => [
    `amount=${text}`,
    ['amount isNumber'],
  ]),
  ['amount=1&amount=2&text=a&text=b', ['amount isSingle', 'text isSingle']],
  ...['2025-02-30', 'room+12', '03/04/2025', '2025-03-01T25:00'].map((text) => [
    `date=${text}`,
    ['date isDate'],
  ]),
  ['date=2025-03-01+10:30', { date: '2025-03-01T10:30:00.000Z' }],
  ['date=2025-03-01T10:30:15.5%2B02:00', { date: '2025-03-01T08:30:15.500Z' }],
  ['text[a]=b', ['text isString']],
  ['text=a%00b', ['text isString']],
  ['size=1', { size: 1 }],
  ['size=2', ['size isEnum']],
  ['ids=1', { ids: [1] }],
  ['ids[]=1&ids[]=x', ['ids.1 isInt']],
  [
    'home[city]=&others[0][city]=a&others[1][x]=b',
    ['home.city isNotEmpty', 'others.1.city isNotEmpty'],
  ],
  ['e=a@example.com|b@example.com', { emails: ['a@example.com', 'b@example.com'] }],
  ['e[a]=1', ['e transform']],
  ['admin=true&internal=x&constructor=x&__proto__[text]=x', {}],
] as [string, unknown][])('the form or query %s gives %j', async (form, expected) => {
  const app = await serve(Everything);
  expect(outcome(await app.post('/', { form }))).toEqual(expected);
  expect(outcome(await app.get(`/?${form}`))).toEqual(expected);
});

test.each([
  [
    { flag: 'off', amount: '2', ids: [1, '2'], home: { city: 'a', admin: true } },
    { flag: false, amount: 2, ids: [1, 2], home: { city: 'a' } },
  ],
  [{ date: null }, { date: null }],
  [
    { text: null, home: null, ids: [null] },
    ['text isNotNull', 'ids.0 isNotNull', 'home isNotNull'],
  ],
  [
    { text: 1, amount: true, date: 0, ids: 1 },
    ['amount isNumber', 'date isDate', 'text isString', 'ids isArray'],
  ],
  [{ text: '\ud800' }, ['text isString']],
  [{ home: [], others: [[]] }, ['home isObject', 'others.0 isObject']],
  [{ z: { constructor: 'x' }, home: { city: 'a', constructor: 'x' } }, { home: { city: 'a' } }],
  [[], [' isObject']],
])('the JSON %j gives %j', async (json, expected) => {
  expect(outcome(await (await serve(Everything)).post('/', { json }))).toEqual(expected);
});

class Contact {
  @IsInt() @Min(1) phoneType!: number;
  @IsDate() date!: Date;
  @IsOptional() @IsBoolean() isActive = true;
}

class ContactFactory {
  static readonly creates = Contact;
  async create({ phoneType, date, isActive }) {
    return Object.assign(new Contact(), {
      phoneType: Number(phoneType),
      date: new Date(date),
      isActive: isActive === 'on',
    });
  }
}

test.each([
  ['the default', {}],
  ['a custom', withFactories({ theDto: ContactFactory as never })],
])('%s factory converts a form, and is validated', async (_, options) => {
  const app = await serve(Contact, options);
  expect(
    (await app.post('/', { form: 'phoneType=2&date=2025-03-01&isActive=off' })).json,
  ).toMatchObject({
    class: 'Contact',
    dates: 1,
    dto: { phoneType: 2, date: '2025-03-01T00:00:00.000Z', isActive: false },
  });
  expect(outcome(await app.post('/', { form: 'phoneType=0&date=2025-03-01' }))).toEqual([
    'phoneType min',
  ]);
});

test('a custom factory can reuse the default one, which still knows a form', async () => {
  @injectable()
  class Factory {
    static readonly creates = Everything;
    constructor(private readonly fallback: DefaultDtoFactory) {}
    create(data) {
      return this.fallback.create(Everything, { text: 'added', ...data });
    }
  }
  expect(
    outcome(
      await (
        await serve(Everything, withFactories({ theDto: Factory }))
      ).post('/', { form: 'ids=1' }),
    ),
  ).toEqual({ text: 'added', ids: [1] });
});

test('a partial DTO has only what was sent, with its inherited rules', async () => {
  class Changes extends partial(Contact) {}
  const app = await serve(Changes);
  expect((await app.send('PATCH', '/', { json: { phoneType: 3 } })).json.own).toEqual([
    'phoneType',
  ]);
  expect(outcome(await app.send('PATCH', '/', { json: { phoneType: 0, isActive: null } }))).toEqual(
    ['phoneType min', 'isActive isNotNull'],
  );
});

test('a missing nested DTO is refused, also with no body at all', async () => {
  class Order {
    @ValidateNested() address!: Address;
  }
  expect(outcome(await (await serve(Order)).post('/'))).toEqual(['address isDefined']);
});

test('an untyped parameter, or a Dto, has the data as its properties', async () => {
  class Typed {
    @Handler()
    invoke(dto: Dto) {
      return [dto instanceof Dto, dto];
    }
  }
  const app = await startKernel((router) => [
    router.any('/a', (myDto) => [myDto instanceof Dto, myDto]),
    router.any('/b', Typed),
  ]);
  expect((await app.post('/a?q=1', { json: { a: 1 } })).json).toEqual([true, { a: 1 }]);
  expect((await app.get('/b?q=1')).json).toEqual([true, { q: '1' }]);
  expect(
    (await app.post('/a', { body: 'a', headers: { 'content-type': 'text/plain' } })).status,
  ).toBe(415);
});

test('an async validator takes constructor injection', async () => {
  @ValidatorConstraint({ name: 'isFree' })
  @injectable()
  class IsFree {
    constructor(private readonly config: Config) {}
    async validate(name: string) {
      return name.toLowerCase() !== this.config.environment;
    }
  }
  class Name {
    @Validate(IsFree) name!: string;
  }
  const app = await serve(Name);
  const outcomes = await Promise.all(
    [{ name: 'a' }, { name: 'Test' }, {}].map(async (json) =>
      outcome(await app.post('/', { json })),
    ),
  );
  expect(outcomes).toEqual([{ name: 'a' }, ['name isFree'], ['name isFree']]);
});

test('messages can be overridden for a field or for all, and never hold the value', async () => {
  class Counts {
    static readonly messages = { a: { min: 'for the field' } };
    @Min(1) a!: number;
    @Min(2, { message: '$value is too low' }) b!: number;
    @Min(3) c!: number;
    @IsInt() d!: number;
  }
  const app = await serve(Counts, {
    config: { 'validation.messages': { min: '$property: at least $constraint1' } },
  });
  const { json, headers } = await app.post('/', { json: { a: 0, b: 0, c: 0, d: 'hunter2' } });
  expect(headers['content-type']).toBe('application/problem+json');
  expect(new ValidationError(json.errors).byField).toEqual({
    a: ['for the field'],
    b: ['the value is too low'],
    c: ['c: at least 3'],
    d: ['d must be a whole number'],
  });
});

test('a hundred errors are listed, and a thousand more are counted', async () => {
  const { json } = await (
    await serve(Everything)
  ).post('/', { json: { others: Array(33_000).fill({}) } });
  expect([json.status, json.errors.length, json.omittedErrors]).toEqual([422, 100, 1000]);
  expect(json.detail).toContain('At least 1000 more errors');
});

class Undecided {
  @IsNotEmpty() tags!: string[];
}
class Anonymous {
  create() {}
}

test.each<[string, Class, TestAppOptions]>([
  ['nothing says what Undecided.tags holds', Undecided, {}],
  [
    'is a Address, but ContactFactory creates Contact',
    Address,
    withFactories({ theDto: ContactFactory as never }),
  ],
  ['Anonymous does not say what it creates', Address, withFactories({ theDto: Anonymous })],
  [
    'dtoFactories.a: the key is bound twice',
    Address,
    withFactories({ a: Anonymous }, { a: Anonymous }),
  ],
  ['dtoFactories.a: this is not a DTO factory', Address, withFactories({ a: Address as never })],
])('stops the start: %s', async (message, type, options) => {
  await expect(serve(type, options)).rejects.toThrow(message);
});

test('a factory that no handler uses is warned of', async () => {
  const logs = await (await startLogging(() => {}, withFactories({ spareDto: Anonymous }))).stop();
  expect(logs.app).toMatchObject([
    { level: 'warn', message: expect.stringContaining('dtoFactories.spareDto is not used') },
  ]);
});

test('no body or form gives a 500, or reaches the handler with a wrong type', async () => {
  const app = await serve(Everything);
  const key = fc.constantFrom(
    'flag',
    'amount',
    'date',
    'text',
    'size',
    'ids',
    'home',
    'others',
    'e',
    'city',
    'constructor',
    '__proto__',
    'toString',
    'then',
    '0',
  );
  const leaf = fc.oneof(
    fc.constantFrom('1', 'on', '', '2025-03-01', null),
    fc.jsonValue({ maxDepth: 0 }),
    fc.string({ unit: 'binary' }),
  );
  const json = fc.dictionary(key, fc.anything({ key, values: [leaf], maxDepth: 3, maxKeys: 2 }), {
    maxKeys: 2,
  });
  const name = fc
    .tuple(key, fc.array(fc.oneof(key, fc.constant('')), { maxLength: 2 }))
    .map(([first, rest]) => first + rest.map((piece) => `[${piece}]`).join(''));
  const form = fc
    .array(fc.tuple(name, leaf), { maxLength: 3 })
    .map((pairs) =>
      pairs
        .map(([field, value]) => `${field}=${JSON.stringify(value).replaceAll('"', '')}`)
        .join('&'),
    );
  const isAddress = (value) =>
    Object.keys(value).join() === 'city' && typeof value.city === 'string' && value.city !== '';
  const checks = {
    flag: (value) => typeof value === 'boolean',
    amount: Number.isFinite,
    text: (value) => typeof value === 'string',
    size: (value) => [0, 1].includes(value),
    date: (value) => value === null || /^\d{4}-.*Z$/.test(value),
    ids: (value) => value.every(Number.isInteger),
    home: isAddress,
    others: (value) => value.every(isAddress),
  };

  const statuses = new Set<number>();
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.record({ json }), fc.record({ form })), async (options) => {
      const { status, json: reply } = await app.post('/', options);
      statuses.add(status);
      expect([200, 400, 422]).toContain(status);
      expect(
        Object.entries(reply.dto ?? {}).filter(([field, value]) => !checks[field](value)),
      ).toEqual([]);
    }),
    { seed: 5, numRuns: 1000 },
  );
  expect([statuses.has(200), statuses.has(422), Object.keys(Object.prototype)]).toEqual([
    true,
    true,
    [],
  ]);
});
