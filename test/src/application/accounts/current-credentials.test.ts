import { expect, test } from '@jest/globals';
import { CurrentCredentials } from '../../../../app/src/application/accounts/current-credentials.js';
import { SetPassword } from '../../../../app/src/application/accounts/set-password.js';
import { CredentialsChanged } from '../../../../app/src/domain/accounts/account-errors.js';
import { email, startAccounts } from '../../http/accounts/start-accounts.js';

test('a user who was read before a new password was set can change nothing', async () => {
  const { container, userOf } = await startAccounts();
  const [credentials, setPassword] = [
    container.get(CurrentCredentials),
    container.get(SetPassword),
  ];
  const user = (await userOf())!;
  expect(await credentials.require(user, async () => 'done')).toBe('done');

  await setPassword.execute(email, 'the password of the owner');
  await expect(credentials.require(user, async () => 'done')).rejects.toThrow(CredentialsChanged);
  await expect(setPassword.change(user, 'that of an intruder')).rejects.toThrow(CredentialsChanged);
});
