import { Scrypt, type ScryptCost as Cost } from 'keelson/accounts';
import { TooManySignIns } from '../../domain/accounts/account-errors.js';
import { PasswordHasher } from '../../domain/accounts/password-hasher.js';

/** One of OWASP's equivalent settings, at 32 MiB a hash. Each hash records its own, so this can rise. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };
/** Two of Node's four pool threads stay free for files and DNS, and memory stays at 64 MiB. */
const RUNNING = 2;
const WAITING = 100;

export class ScryptPasswordHasher extends PasswordHasher {
  readonly #scrypt: Scrypt;

  constructor(cost = COST) {
    super();
    this.#scrypt = new Scrypt(cost, {
      running: RUNNING,
      waiting: WAITING,
      TooMany: TooManySignIns,
    });
  }

  hash(password: string): Promise<string> {
    return this.#scrypt.hash(password);
  }

  verify(password: string, hash: string | undefined): Promise<boolean> {
    return this.#scrypt.verify(password, hash);
  }
}
