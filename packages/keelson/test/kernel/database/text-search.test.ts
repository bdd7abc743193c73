import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { sql } from 'kysely';
import { KyselyRepository } from 'keelson/database';
import { column, InMemoryRepository, InMemoryTables } from 'keelson/resources';
import { startDatabase } from './start-database.js';

interface Word {
  id: number;
  text: string;
  more: string | null;
}
const TABLE = {
  name: 'words',
  one: 'word',
  label: 'text',
  search: ['text', 'more'],
  columns: { text: column.string('text'), more: column.string('more').optional() },
} as const;
const clock = { now: () => new Date() };

class Stored extends KyselyRepository<Word, Omit<Word, 'id'>> {}
class InMemory extends InMemoryRepository<Word, Omit<Word, 'id'>> {}

async function start(texts: string[]) {
  const { database } = await startDatabase();
  const id = database.engine === 'sqlite' ? 'integer primary key' : 'serial';
  await sql.raw(`create table words (id ${id}, text text, more text)`).execute(database.query);
  const repositories = [
    new Stored(database, clock, TABLE),
    new InMemory(new InMemoryTables(), clock, TABLE),
  ];
  for (const repository of repositories)
    for (const [index, text] of texts.entries())
      await repository.add({ text, more: index % 2 ? null : '#' });
  return (query: object) =>
    Promise.all(
      repositories.map(async (each) =>
        (await each.list({ page: 1, perPage: 100, ...query })).items.map(({ text }) => text),
      ),
    );
}

test('a search ignores case and accents, and takes every other character as it is', async () => {
  const texts = [
    'Crème',
    'Cre\u0300me',
    'Straße',
    'Łódź',
    'Ærø',
    'ΟΔΟΣ',
    'Ёлка',
    'İzmir',
    'Việt',
    '東京',
    '😀',
    'a.c',
    '[x]\\',
    '50%',
    "O'Neil",
  ];
  const find = await start(texts);
  const cases = {
    CREME: ['Crème', 'Cre\u0300me'],
    'e\u0300m': ['Crème', 'Cre\u0300me'],
    strasse: ['Straße'],
    stras: ['Straße'],
    lodz: ['Łódź'],
    aero: ['Ærø'],
    οδός: ['ΟΔΟΣ'],
    елка: ['Ёлка'],
    izm: ['İzmir'],
    viet: ['Việt'],
    京: ['東京'],
    '😀': ['😀'],
    '.': ['a.c'],
    ']\\': ['[x]\\'],
    '%': ['50%'],
    "'": ["O'Neil"],
    'me#': [],
    ['a'.repeat(200)]: [],
  };
  for (const [search, found] of Object.entries(cases))
    expect([search, ...(await find({ search }))]).toEqual([search, found, found]);
});

test('the database finds and sorts what JavaScript does', async () => {
  const unit = fc.constantFrom(...Array.from('aAäÄeEéÉsSßoœØzZ яЯ_%!^-\\\u0301'));
  const find = await start(
    fc.sample(fc.string({ unit, minLength: 1, maxLength: 6 }), { seed: 24, numRuns: 100 }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit, maxLength: 3 }),
      fc.constantFrom('text', '-text', 'more'),
      async (search, sort) => {
        const [stored, inMemory] = await find({ search, sort });
        expect(stored).toEqual(inMemory);
      },
    ),
    { seed: 24, numRuns: 200 },
  );
});

test('text is sorted by the letters under its accents', async () => {
  const sorted = [
    'acme',
    'Ærø',
    'Äther',
    'Łódź',
    'Müller',
    'Øresund',
    'Straße 1',
    'Strasse 2',
    'Zeta',
  ];
  const find = await start(sorted.toReversed());
  expect(await find({ sort: 'text' })).toEqual([sorted, sorted]);
});
