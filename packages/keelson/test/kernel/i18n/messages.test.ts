import { expect, test } from '@jest/globals';
import * as validators from 'class-validator';
import { DefaultDtoFactory, Handler, HttpError, ValidationError } from 'keelson';
import { asking, GERMAN, startLanguages } from './start-languages.js';

const { IsEmail, IsInt, Length, Matches, MinDate, IsDate } = validators;

class OutOfStock extends Error {}

class OrderDto {
  static readonly messages = { code: { isLength: 'a code has $constraint1 letters' } };

  @IsEmail() email!: string;
  @IsInt({ each: true }) @validators.Max(9, { each: true }) counts!: number[];
  @Length(3, 3) code!: string;
  @Matches(/^\d+$/, { message: '$property takes only digits' }) zip!: string;
  @Matches(/^x$/, { message: '$property must be equal to the first' }) again!: string;
  @IsDate() @MinDate(new Date('2027-03-01T09:30:00Z')) due!: Date;
}

class OrderAction {
  @Handler()
  invoke(dto: OrderDto) {
    return dto.email;
  }
}

const OWN = `
Only {count} of {name} are left.: 'Von {name} {count, plural, one {ist nur eines} other {sind nur #}} da.'
$property takes only digits: $property nimmt nur Ziffern
a code has {constraint1} letters: Ein Code hat {constraint1} Buchstaben
`;

const start = () =>
  startLanguages(
    (router) => {
      router.post('/orders', OrderAction);
      router.get('/stock/{message}', (message: string) => Promise.reject(new OutOfStock(message)));
      router.get('/broken', () => Promise.reject(new Error('Save')));
      router.get('/gone', () => Promise.reject(new HttpError(410)));
      router.get(
        '/fields',
        () =>
          new ValidationError([{ field: 'a.email', code: 'x', message: 'email must be an email' }])
            .byField,
      );
    },
    { 'de.yaml': GERMAN + OWN },
    {
      middleware: (app) => void app.mapError(OutOfStock, 409),
      config: { 'errors.showDetails': false },
    },
  );

test("validators' messages are translated, with the same codes and fields, and an unknown one stays English", async () => {
  const app = await start();
  const json = { email: 'x', counts: [10], code: 'ab', zip: 'x', again: 'y', due: '2020-01-01' };
  const [english, german] = await Promise.all(
    ['en', 'de'].map(
      async (language) => (await app.post('/orders', { json, headers: asking(language) })).json,
    ),
  );
  expect(german.errors.map(({ message }) => message)).toEqual([
    'email muss eine E-Mail-Adresse sein',
    'Jeder Wert in counts darf nicht größer als 9 sein',
    'Ein Code hat 3 Buchstaben',
    'zip nimmt nur Ziffern',
    'again must be equal to the first',
    'due darf nicht vor 01.03.2027 09:30 UTC liegen',
  ]);
  const any = expect.any(String);
  expect(german).toEqual({
    ...english,
    title: 'Eingabe nicht verarbeitbar',
    detail: 'Die Eingabe ist ungültig.',
    requestId: any,
    errors: english.errors.map((error) => ({ ...error, message: any })),
  });
  expect((await app.get('/fields', asking('de'))).json).toEqual({
    'a.email': ['email muss eine E-Mail-Adresse sein'],
  });
});

test.each([
  ['Only 1 of Rope are left.', 'Von Rope ist nur eines da.'],
  ["Only 1200 of {a} l'eau are left.", "Von {a} l'eau sind nur 1.200 da."],
  ['There is no customer 7.', 'Den Kunden 7 gibt es nicht.'],
  ['There is no customer with this name.', 'There is no customer with this name.'],
  ['Edit refused', 'Edit refused'],
  ['A {brace', 'A {brace'],
])('the error "%s" is answered as "%s", and logged in English', async (message, detail) => {
  const app = await start();
  expect((await app.get(`/stock/${encodeURIComponent(message)}`, asking('de'))).json).toMatchObject(
    {
      title: 'Konflikt',
      code: 'out_of_stock',
      detail,
    },
  );
  expect((await app.stop()).app).toContainEqual(expect.objectContaining({ message, status: 409 }));
});

test("the kernel's own errors and its plain page are translated", async () => {
  const app = await start();
  const headers = { ...asking('de'), 'content-type': 'application/json' };
  const answers = [
    await app.get('/broken', headers),
    await app.get('/gone', headers),
    await app.get('/orders', headers),
    await app.post('/orders', { body: '{"a":', headers }),
    await app.post('/orders', { body: '[]', headers }),
  ];
  expect(answers.map(({ json }) => json.errors?.[0].message ?? json.detail)).toEqual([
    'Bei uns ist etwas schiefgegangen.',
    'Nicht mehr vorhanden',
    'Diese Adresse nimmt GET nicht an, sondern POST, OPTIONS.',
    'Der Inhalt ist an Position 5 kein gültiges JSON.',
    'Der Inhalt muss ein Objekt sein',
  ]);
  expect((await app.get('/nowhere', { ...headers, accept: 'text/html' })).text).toMatch(
    /lang="de".*<h1>404 Nicht gefunden<.*Anfrage /s,
  );
});

test('every rule of class-validator has its German', async () => {
  const ARGUMENTS = {
    IsInstance: [Date],
    IsEnum: [{ A: 'a' }],
    IsHash: ['md5'],
    Matches: [/x/],
    Length: [2, 3],
    IsByteLength: [2, 3],
  };
  const rules = Object.keys(validators).filter(
    (name) => /^[A-Z][a-z]/.test(name) && !/^(?:Valid|Allow|IsOptional|Metadata)/.test(name),
  );
  class AllDto {}
  for (const name of rules)
    Reflect.apply<undefined, unknown[], PropertyDecorator>(
      Reflect.get(validators, name),
      undefined,
      Reflect.get(ARGUMENTS, name) ?? [[2]],
    )(AllDto.prototype, name);
  // Each rule is made to refuse, whatever it would say of the value.
  const storage = validators.getMetadataStorage();
  for (const { constraintCls } of storage.getTargetValidationMetadatas(AllDto, '', false, false))
    Object.assign(constraintCls.prototype as object, { validate: () => false });

  const app = await startLanguages(
    (router) =>
      router.get('/', async () =>
        factory.validate(
          Object.assign(new AllDto(), Object.fromEntries(rules.map((name) => [name, 'x']))),
        ),
      ),
    undefined,
    { config: { 'limits.validationErrors': 500 } },
  );
  const factory: DefaultDtoFactory = app.container.get(DefaultDtoFactory);
  const [english, german] = [
    (await app.get('/')).json.errors,
    (await app.get('/', asking('de'))).json.errors,
  ];
  expect(english.length).toBeGreaterThan(100);
  expect(german.filter(({ message }, index) => message === english[index].message)).toEqual([]);
});
