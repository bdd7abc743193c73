import { expect, test } from '@jest/globals';
import { IsDate, IsInt, IsNumber, IsOptional, IsString } from 'class-validator';
import fc from 'fast-check';
import { Handler } from 'keelson';
import { IsDay, IsExactDecimal, IsMoment, IsUtcMoment, valuesToEdit } from 'keelson/forms/http';
import { Locales, withLocale } from 'keelson/i18n';
import { load } from '../twig/load.js';
import { GERMAN, startLanguages } from './start-languages.js';

class TypedDto {
  @IsOptional() @IsExactDecimal() amount?: string;
  @IsOptional() @IsInt() count?: number;
  @IsOptional() @IsNumber() weight?: number;
  @IsOptional() @IsString() @IsDay() day?: string;
  @IsOptional() @IsMoment() time?: Date;
  @IsOptional() @IsDate() date?: Date;
  @IsOptional() @IsUtcMoment() utc?: Date;
  @IsOptional() @IsMoment('00:00') from?: Date;
  @IsOptional() @IsMoment('23:59:59.999') to?: Date;
}

class EchoAction {
  @Handler()
  invoke(dto: TypedDto): TypedDto {
    return dto;
  }
}

const LANGUAGES = [
  'en',
  'en-US',
  'en-GB',
  'en-IN',
  'de',
  'de-CH',
  'fr',
  'ar',
  'fa',
  'hu',
  'ja',
  'th',
  'nl',
];

async function start() {
  const files = {
    ...Object.fromEntries(LANGUAGES.map((tag) => [`${tag}.yaml`, ''])),
    'de.yaml': GERMAN,
  };
  const app = await startLanguages(
    (router) => {
      router.map(['GET', 'POST'], '/page', EchoAction).describe({ hidden: true });
      router.map(['GET', 'POST'], '/api/echo', EchoAction);
      router.post('/hook', EchoAction);
    },
    files,
    { config: { 'i18n.locales': LANGUAGES } },
  );
  const type = async (locale: string, form: Record<string, string>) =>
    (await app.post('/page', { form, headers: { cookie: `locale=${locale}` } })).json;
  return Object.assign(app, { type, locales: app.container.get(Locales) });
}

const BERLIN = 'de:Europe/Berlin';

test('a form is read as its language and zone have it', async () => {
  const { type } = await start();
  const cases: [string, string, string, unknown][] = [
    ['de', 'amount', '1.234,50', '1234.50'],
    ['de', 'amount', '1.500', '1500.00'],
    ['de', 'amount', '1.5', '1.50'],
    ['en', 'amount', '1,5', '1.50'],
    ['en', 'amount', '1,500', '1500.00'],
    ['fr', 'amount', '1\u202f234,5', '1234.50'],
    ['de', 'count', '12.345', 12345],
    ['de', 'weight', '1,234', 1.234],
    ['en', 'weight', '1.234', 1.234],
    ['de', 'day', '1.3.2027', '2027-03-01'],
    ['de', 'day', '1. März 2027', '2027-03-01'],
    ['de', 'day', '1. Okt. 2027', '2027-10-01'],
    ['fr', 'day', '1 juil. 2027', '2027-07-01'],
    ['de', 'day', '1. Mrz. 2027', '2027-03-01'],
    ['fr', 'day', '1er aout 2027', '2027-08-01'],
    ['en-US', 'day', 'Mar 1st, 2027', '2027-03-01'],
    ['en-GB', 'day', '01/03/2027', '2027-03-01'],
    ['en-US', 'day', '01/03/2027', '2027-01-03'],
    ['en-US', 'day', '2027-03-01', '2027-03-01'],
    [BERLIN, 'time', '01.03.2027 10:30', '2027-03-01T09:30:00.000Z'],
    [BERLIN, 'time', '01.07.2027 10:30', '2027-07-01T08:30:00.000Z'],
    [BERLIN, 'time', '2027-07-01T10:30:00Z', '2027-07-01T10:30:00.000Z'],
    [BERLIN, 'time', '31.10.2027 02:30 +02:00', '2027-10-31T00:30:00.000Z'],
    [BERLIN, 'time', '31.10.2027 02:30 +01:00', '2027-10-31T01:30:00.000Z'],
    [BERLIN, 'time', '31.10.2027 02:30 MESZ', '2027-10-31T00:30:00.000Z'],
    [BERLIN, 'time', '31.10.2027 02:30 CET', '2027-10-31T01:30:00.000Z'],
    [BERLIN, 'time', '1.3.2027 um 10.30 Uhr', '2027-03-01T09:30:00.000Z'],
    [BERLIN, 'time', '1. 3. 2027, 10 Uhr', '2027-03-01T09:00:00.000Z'],
    ['fr:Europe/Paris', 'time', '01/07/2027 à 14h30', '2027-07-01T12:30:00.000Z'],
    ['fr:Europe/Paris', 'time', '01/07/2027 14h UTC+2', '2027-07-01T12:00:00.000Z'],
    ['en:Asia/Kolkata', 'time', '2027-07-01 14:30 GMT+5:30', '2027-07-01T09:00:00.000Z'],
    ['en-US:America/New_York', 'time', '11/7/2027 1:30 AM EST', '2027-11-07T06:30:00.000Z'],
    ['en-US:America/New_York', 'time', '7/1/2027 2pm', '2027-07-01T18:00:00.000Z'],
    [BERLIN, 'date', '2027-03-01T10:30', '2027-03-01T09:30:00.000Z'],
    [BERLIN, 'date', '01.03.2027', '2027-03-01T00:00:00.000Z'],
    [BERLIN, 'utc', '2027-03-01T10:30', '2027-03-01T10:30:00.000Z'],
    [BERLIN, 'from', '31.10.2027', '2027-10-30T22:00:00.000Z'],
    [BERLIN, 'to', '31.10.2027', '2027-10-31T22:59:59.999Z'],
    // Chile's clocks skip one midnight, and repeat the hour before another.
    ['en:America/Santiago', 'from', '2024-09-08', '2024-09-08T04:00:00.000Z'],
    ['en:America/Santiago', 'to', '2024-04-06', '2024-04-07T03:59:59.999Z'],
  ];
  for (const [locale, field, typed, expected] of cases)
    expect([locale, typed, await type(locale, { [field]: typed })]).toEqual([
      locale,
      typed,
      { [field]: expected },
    ]);
});

test('what could mean two things, or nothing, is refused with the reason', async () => {
  const { type } = await start();
  const cases = [
    ['de', 'amount', '1,500', 'könnte 1,50 oder 1500 sein'],
    ['en', 'amount', '1.500', 'could be 1.50 or 1500'],
    ['fr', 'count', '1.500', 'could be 1,50 or 1500'],
    ['de', 'weight', '1.234', 'könnte 1,234 oder 1234 sein'],
    ['en', 'day', '01/03/2027', 'could have the day or the month first'],
    ['en-US', 'day', '1.3.2027', 'such as 12/31/2027'],
    ['de', 'day', '31.4.2027', 'etwa 31.12.2027'],
    [BERLIN, 'time', '01.03.2027 10:30 MESZ', 'etwa 31.12.2027 14:30'],
    [BERLIN, 'time', '01.03.2027 10:30 EST', 'etwa 31.12.2027 14:30'],
    [BERLIN, 'time', '01.03.2027 10', 'etwa 31.12.2027 14:30'],
    [BERLIN, 'time', '28.03.2027 02:30', 'gibt es in Europe/Berlin nicht'],
    [BERLIN, 'date', '2027-03-28T02:30', 'gibt es in Europe/Berlin nicht'],
    [BERLIN, 'time', '31.10.2027 02:30', 'Hängen Sie +02:00 für das erste Mal an oder +01:00'],
    [
      'en:Australia/Lord_Howe',
      'time',
      '2027-04-04 01:45',
      'Add +11:00 after it for the first time, or +10:30',
    ],
  ];
  for (const [locale, field, typed, reason] of cases)
    expect([typed, (await type(locale, { [field]: typed })).errors]).toMatchObject([
      typed,
      [{ field, message: expect.stringContaining(reason) }],
    ]);
});

test('a form is read in the formats that it was shown in, and answered in the present language', async () => {
  const { type } = await start();
  expect(
    await type('en:Asia/Tokyo', { _formats: BERLIN, amount: '1.500', time: '1.3.2027 10:30' }),
  ).toEqual({
    amount: '1500.00',
    time: '2027-03-01T09:30:00.000Z',
  });
  expect((await type('en', { _formats: BERLIN, day: 'x' })).errors[0].message).toBe(
    'day must be a real date, such as 31.12.2027',
  );
});

test('what a program sends is read alike in every locale', async () => {
  const app = await start();
  const headers = { cookie: `locale=${BERLIN}` };
  const sent = { time: '2027-03-01 10:30', weight: '1.234' };
  const answers = [
    await app.post('/page', { json: sent, headers }),
    await app.post('/hook', { form: sent, headers }),
    await app.post('/api/echo', { form: { ...sent, _formats: BERLIN }, headers }),
    await app.get(`/api/echo?${String(new URLSearchParams(sent))}`, {
      ...headers,
      accept: 'text/html',
    }),
  ];
  for (const { json } of answers)
    expect(json).toEqual({ time: '2027-03-01T10:30:00.000Z', weight: 1.234 });
  expect((await app.get('/api/echo?amount=1.500', headers)).status).toBe(422);
});

test('whatever a form shows comes back as the same value, in any language and zone', async () => {
  const { type, locales } = await start();
  const changes = [
    '2027-10-31T01:00Z',
    '2027-03-28T01:00Z',
    '2027-11-07T06:00Z',
    '2027-04-03T15:00Z',
    '2011-12-30T10:00Z',
    '1880-01-01',
  ];
  const time = fc.oneof(
    fc.date({ min: new Date('0100-01-01'), max: new Date('9000-01-01'), noInvalidDate: true }),
    fc
      .tuple(fc.constantFrom(...changes), fc.integer({ min: -90, max: 90 }))
      .map(([at, minutes]) => new Date(Date.parse(at) + minutes * 60_000)),
  );
  const record = fc.record({
    amount: fc
      .bigInt({ min: 100n, max: 10n ** 18n - 1n })
      .map((cents) => String(cents).replace(/..$/, '.$&')),
    weight: fc.integer({ min: -9_999_999, max: 9_999_999 }).map((grams) => grams / 1000 + 0),
    day: time.map((date) => date.toISOString().slice(0, 10)),
    time,
    date: time,
    utc: time,
  });
  const zone = fc.constantFrom(
    'UTC',
    'Europe/Berlin',
    'America/New_York',
    'Australia/Lord_Howe',
    'Pacific/Apia',
    'Asia/Kathmandu',
  );
  const amountOnPage = load('{{ amount|format_number }}');
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...LANGUAGES),
      zone,
      record,
      async (language, timeZone, stored) => {
        const inLocale = <T>(work: () => T) =>
          withLocale(locales.get({ language, timeZone }), work);
        const shown = inLocale(() => valuesToEdit(TypedDto, stored));
        const form = Object.fromEntries(
          Object.keys(stored).map((name) => [name, String(shown[name])]),
        );
        expect(await type(`${language}:${timeZone}`, form)).toEqual(
          JSON.parse(JSON.stringify(stored)),
        );
        const amount = inLocale(() => amountOnPage(stored)).replaceAll('&#039;', "'");
        expect(await type(language, { amount })).toEqual({ amount: stored.amount });
      },
    ),
    { seed: 25, numRuns: 300 },
  );
});

test('the filters write for the reader, and as JSON does without a language', async () => {
  const { locales } = await start();
  const render = load(
    "{{ [a|format_number, 2027|format_number, 12345|format_number, 2|format_number({ fraction_digit: 2 }), none|format_number, a|format_currency('EUR'), '2027-03-01'|format_date, at|format_date, at|format_datetime, '{at, time, ::Hm}'|t({ at })]|join('|') }}",
  );
  const show = () =>
    render({ a: '1234.50', at: new Date('2027-02-28T23:30:00Z') }).replace(/\s/g, ' ');
  expect(show()).toBe(
    '1234.50|2027|12345|2.00||€1,234.50|2027-03-01|2027-02-28|2027-02-28 23:30 UTC|23:30',
  );
  expect(withLocale(locales.get({ language: 'de', timeZone: 'Europe/Berlin' }), show)).toBe(
    '1.234,50|2027|12.345|2,00||1.234,50 €|01.03.2027|01.03.2027|01.03.2027 00:30 MEZ|00:30',
  );
  expect(withLocale(locales.get({ language: 'en-US', timeZone: 'America/New_York' }), show)).toBe(
    '1,234.50|2027|12,345|2.00||€1,234.50|03/01/2027|02/28/2027|02/28/2027 06:30 PM EST|18:30',
  );
});

test.each([
  ["{{ 'many'|format_number }}", '"many" cannot be read as a number'],
  ["{{ 1|format_number({ style: 'percent' }) }}", 'takes only its places'],
  ["{{ 'soon'|format_date }}", '"soon" cannot be read as a date'],
  ["{{ '2027-03-01'|format_date('long') }}", 'takes no arguments'],
])('%s is refused', (source, reason) => {
  expect(() => load(source)()).toThrow(reason);
});

test("a text's values are written for its reader, but for a whole number", async () => {
  const { locales } = await start();
  const render = load("{{ '{id} {sum} {at} {day, date, long}'|t({ id, sum, at, day }) }}");
  const data = { id: 12345, sum: 1234.5, at: new Date('2027-03-01T09:30Z'), day: '2027-03-01' };
  expect(
    withLocale(locales.get({ language: 'de', timeZone: 'Pacific/Kiritimati' }), () => render(data)),
  ).toBe('12345 1.234,5 01.03.2027 23:30 GMT+14 March 1, 2027');
});
