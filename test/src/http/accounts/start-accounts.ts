import { Config, type TestAppOptions } from '#kernel';
import { AccessTokens } from '../../../../app/src/application/accounts/access-tokens.js';
import { CreateUser } from '../../../../app/src/application/accounts/create-user.js';
import { PasswordHasher } from '../../../../app/src/domain/accounts/password-hasher.js';
import { UserRepository } from '../../../../app/src/domain/accounts/user-repository.js';
import { Clock } from '../../../../app/src/domain/clock.js';
import { apiPrefix } from '../../../../app/src/http/accounts/api-prefix.js';
import { ScryptPasswordHasher } from '../../../../app/src/infrastructure/accounts/scrypt-password-hasher.js';
import { Client } from '../../../support/client.js';
import { FixedClock } from '../../../support/fixed-clock.js';
import { startApp } from '../../../support/start-app.js';

export const email = 'user@example.com';
export const password = 'a long enough password';

/** The tests hold whatever the project has chosen for these. */
const SETTINGS = {
  'auth.passwords': true,
  'auth.passwordMinLength': 15,
  'auth.registration': true,
  'auth.verifyEmail': false,
};

/** A hash at the real cost is slow on purpose, and would take most of these tests' time. */
const CHEAP = { N: 1024, r: 8, p: 1 };

/** The application with one user, and a clock that the test moves. */
export async function startAccounts(options: TestAppOptions = {}) {
  const clock = new FixedClock(new Date());
  const app = await startApp({
    ...options,
    config: { ...SETTINGS, ...options.config },
    override(container) {
      container.rebind(Clock).toConstantValue(clock);
      container.rebind(PasswordHasher).toConstantValue(new ScryptPasswordHasher(CHEAP));
      return options.override?.(container);
    },
  });
  const { container } = app;
  await container.get(CreateUser).execute(email, password);

  const api = apiPrefix(container.get(Config));
  const askForToken = (json: object = {}, headers = {}) =>
    app.post(`${api}/tokens`, { json: { email, password, ...json }, headers });
  const userOf = async (address = email) =>
    (await container.get(UserRepository).findByEmail(address))?.user;
  const works = async (token: string) =>
    (await container.get(AccessTokens).ownerOf(token)) !== undefined;
  /** A program with a token of its own. It needs none of the part's routes. */
  const program = async (owner = { email }) => {
    const { token } = await container.get(AccessTokens).issue((await userOf(owner.email))!);
    return Object.assign(new Client(app.url, { authorization: `Bearer ${token}` }), { token });
  };
  return Object.assign(app, { clock, api, askForToken, userOf, works, program });
}
