import { expect, test } from '@jest/globals';
import type { Config } from 'keelson';
import { CannotSeed, SeedDatabaseCommand, Seeder } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';

const seeder = (name: string, more: Partial<Seeder> = {}): Seeder => ({
  name,
  after: [],
  isForDevelopment: false,
  seed: async ({ count }) => count,
  ...more,
});

async function linesOf(command: SeedDatabaseCommand, args: string[] = [], options = {}) {
  const lines: string[] = [];
  await command
    .run({ args, options, print: (line) => lines.push(line) })
    .catch((error: Error) => lines.push(`${error.name}: ${error.message}`));
  return lines;
}

test("it runs the example's seeder and the project's", async () => {
  const { container } = await startApp({
    override: (each) =>
      each.bind(Seeder).toConstantValue(seeder('units', { seed: async () => {} })),
  });
  expect(await linesOf(container.get(SeedDatabaseCommand), [], { count: '2' })).toEqual([
    'Added 2 customers.',
    'Seeded units.',
  ]);
});

test('each runs after those that it names, and a name in any spelling chooses one', async () => {
  const command = new SeedDatabaseCommand([
    seeder('order_lines', { after: ['orders', 'order_lines', 'unseeded'] }),
    seeder('orders'),
  ]);
  expect(await linesOf(command)).toEqual(['Added 25 orders.', 'Added 25 order lines.']);
  expect(await linesOf(command, ['Order-Lines'])).toEqual(['Added 25 order lines.']);
  expect(await linesOf(command, ['order'])).toEqual([
    'CommandError: There is no seeder "order". Did you mean "orders"? They are: order_lines, orders.',
  ]);
});

test('one that lacks something stops no other, and fails the command', async () => {
  const lacking = seeder('cars', { seed: () => Promise.reject(new CannotSeed('No wheels.')) });
  expect(await linesOf(new SeedDatabaseCommand([lacking, seeder('boats')]))).toEqual([
    'Added 25 boats.',
    'CommandError: The cars could not be seeded. No wheels.',
  ]);
});

test('one that lacks what a later one adds runs again', async () => {
  let wheels = 0;
  const cars = seeder('cars', {
    seed: async () => wheels / 4 || Promise.reject(new CannotSeed('No wheels.')),
  });
  const parts = seeder('parts', { seed: async () => (wheels = 8) });
  expect(await linesOf(new SeedDatabaseCommand([cars, parts]))).toEqual([
    'Added 8 parts.',
    'Added 2 cars.',
  ]);
});

test('production gets made-up records only by force', async () => {
  const command = new SeedDatabaseCommand(
    [seeder('units'), seeder('cars', { isForDevelopment: true })],
    { environment: 'production' } as Config,
  );
  expect(await linesOf(command)).toEqual([
    'Left out the made-up cars, since this is production. --force adds them.',
    'Added 25 units.',
  ]);
  expect(await linesOf(command, ['cars'], { force: true })).toEqual(['Added 25 cars.']);
});

test.each(['', '-1', '1.5', '1,000', 'ten'])('--count %j is refused', async (count) => {
  expect(await linesOf(new SeedDatabaseCommand([seeder('cars')]), [], { count })).toEqual([
    'CommandError: --count must be a whole number.',
  ]);
});
