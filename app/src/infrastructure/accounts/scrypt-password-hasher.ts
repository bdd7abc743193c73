import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { TooManySignIns } from '../../domain/accounts/account-errors.js';
import { PasswordHasher } from '../../domain/accounts/password-hasher.js';

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** One of OWASP's equivalent settings, at 32 MiB a hash. Each hash records its own, so this can rise. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };
/** Two of Node's four pool threads stay free for files and DNS, and memory stays at 64 MiB. */
const RUNNING = 2;
const WAITING = 100;

export class ScryptPasswordHasher extends PasswordHasher {
  #running = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(private readonly cost = COST) {
    super();
  }

  async hash(password: string): Promise<string> {
    const salt = randomBytes(16);
    const key = await this.#derive(password, salt, this.cost);
    const { N, r, p } = this.cost;
    return ['scrypt', N, r, p, salt.toString('base64'), key.toString('base64')].join('$');
  }

  async verify(password: string, hash: string | undefined): Promise<boolean> {
    const [scheme, N, r, p, salt = '', key = ''] = hash?.split('$') ?? [];
    const cost = scheme === 'scrypt' ? { N: Number(N), r: Number(r), p: Number(p) } : this.cost;
    const actual = await this.#derive(password, Buffer.from(salt, 'base64'), cost);
    const expected = Buffer.from(key, 'base64');
    return expected.length === actual.length && timingSafeEqual(expected, actual);
  }

  async #derive(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
    await this.#takeTurn();
    try {
      return await new Promise((resolve, reject) => {
        // NFKC, so that a password is the same from every keyboard.
        scrypt(
          password.normalize('NFKC'),
          salt,
          32,
          { ...cost, maxmem: 256 * cost.N * cost.r },
          (error, key) => (error ? reject(error) : resolve(key)),
        );
      });
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }

  async #takeTurn(): Promise<void> {
    if (this.#running < RUNNING) this.#running++;
    else if (this.#waiting.length < WAITING)
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else throw new TooManySignIns();
  }
}
