import { expect, test } from '@jest/globals';
import { CustomerProfile } from '../../../../app/src/domain/customers/customer-profile.js';
import { Customer } from '../../../../app/src/domain/customers/customer.js';

const fields = { name: 'Acme', email: 'sales@acme.example', phoneType: 1, isActive: true };
const customer = new Customer(1, new CustomerProfile(fields), new Date());

test('a change keeps the fields that it does not name', () => {
  expect(customer.change({ isActive: false }).profile).toEqual({
    ...fields,
    date: null,
    isActive: false,
  });
});

test.each([
  [{ name: ' ' }, 'name must not be blank'],
  [{ email: 'acme.example' }, 'email must be an email address'],
  [{ date: new Date('0000-01-01') }, 'date must be in the years 1 to 9999'],
])('refuses %j', (changes, message) => {
  expect(() => customer.change(changes)).toThrow(message);
});
