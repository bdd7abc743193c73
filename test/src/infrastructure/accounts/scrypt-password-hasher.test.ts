import { expect, test } from '@jest/globals';
import { ScryptPasswordHasher } from '../../../../app/src/infrastructure/accounts/scrypt-password-hasher.js';

test('a hash is salted, and records its cost', async () => {
  const hasher = new ScryptPasswordHasher();
  const [first, second] = [await hasher.hash('secret'), await hasher.hash('secret')];
  expect(first).toMatch(/^scrypt\$32768\$8\$3\$/);
  expect(first).not.toBe(second);
  expect([
    await hasher.verify('secret', first),
    await hasher.verify('Secret', first),
    await hasher.verify('', undefined),
  ]).toEqual([true, false, false]);
});

test('a burst waits in a bounded queue, and the rest are refused', async () => {
  const hasher = new ScryptPasswordHasher();
  const results = await Promise.allSettled(
    Array.from({ length: 110 }, () => hasher.verify('secret', 'scrypt$1024$8$1$AA==$AA==')),
  );
  expect(results.filter(({ status }) => status === 'rejected')).toMatchObject(
    Array(8).fill({ reason: { status: 503 } }),
  );
});
