import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export interface ScryptCost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** How many hashes may run and wait at once, and the error for one more. */
interface Queue {
  readonly running: number;
  readonly waiting: number;
  readonly TooMany: new () => Error;
}

/** Hashes passwords. Each hash records its own cost. */
export class Scrypt {
  #running = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(
    private readonly cost: ScryptCost,
    private readonly queue: Queue,
  ) {}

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

  async #derive(password: string, salt: Buffer, cost: ScryptCost): Promise<Buffer> {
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
    if (this.#running < this.queue.running) this.#running++;
    else if (this.#waiting.length < this.queue.waiting)
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else throw new this.queue.TooMany();
  }
}
