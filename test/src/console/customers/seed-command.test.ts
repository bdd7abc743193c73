import { expect, test } from '@jest/globals';
import { SeedCommand } from '../../../../app/src/console/customers/seed-command.js';
import { startApp } from '../../../support/start-app.js';

test('seeding again adds only what is missing', async () => {
  const command = (await startApp()).container.get(SeedCommand);
  const lines: string[] = [];
  for (const count of ['2', '3'])
    await command.run({ args: [], options: { count }, print: (line) => lines.push(line) });
  expect(lines).toEqual(['Added 2 customers.', 'Added 1 customers.']);
});
