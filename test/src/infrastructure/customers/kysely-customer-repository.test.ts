import { expect, test } from '@jest/globals';
import { EmailTaken } from '../../../../app/src/domain/customers/customer-errors.js';
import { CustomerProfile } from '../../../../app/src/domain/customers/customer-profile.js';
import { CustomerRepository } from '../../../../app/src/domain/customers/customer-repository.js';
import { startApp } from '../../../support/start-app.js';

const profile = (name: string, email: string) =>
  new CustomerProfile({ name, email, phoneType: 1, date: new Date('0800-12-25'), isActive: false });
const repository = async () => (await startApp()).container.get(CustomerRepository);

test.each([' Ærøskøbing 株式会社 🚢 ', 'O\'Brien"; --', 'e\u0301\n\u202e', '007'])(
  'gives %j back unchanged',
  async (name) => {
    const customers = await repository();
    const { id } = await customers.add(profile(name, 'a@example.com'), new Date());
    expect((await customers.find(id))?.profile).toEqual(profile(name, 'a@example.com'));
  },
);

test('an email is taken in any letter case', async () => {
  const customers = await repository();
  await customers.add(profile('A', 'émile@example.com'), new Date());
  await expect(customers.add(profile('B', 'ÉMILE@Example.com'), new Date())).rejects.toThrow(
    EmailTaken,
  );
});

test.each([
  ['%', ['100%']],
  ['_', ['a_b']],
  ['!', ['Öl!']],
  ['\\', []],
  ['öL', ['Öl!']],
  ['3@EX', ['axb']],
])('a search for %s finds %j', async (search, found) => {
  const customers = await repository();
  for (const [index, name] of ['100%', 'a_b', 'Öl!', 'axb'].entries())
    await customers.add(profile(name, `${index}@example.com`), new Date());
  const { items } = await customers.search({ page: 1, perPage: 10, search });
  expect(items.map((customer) => customer.profile.name)).toEqual(found);
});
