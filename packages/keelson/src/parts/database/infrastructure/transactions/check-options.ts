import type { TransactionOptions } from '../../application/transactions.js';

const LEVELS = ['read committed', 'repeatable read', 'serializable'];

/** Throws for options that would have no effect. */
export function checkOptions(options: TransactionOptions, isNested: boolean): void {
  const { isolation, retries = 0, ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (typeof options !== 'object' || unknown)
    throw new TypeError(
      `Transactions.run() has no option "${typeof options === 'object' ? unknown : String(options)}". It takes { isolation, retries }.`,
    );
  if (isolation !== undefined && !LEVELS.includes(isolation))
    throw new TypeError(`The isolation "${isolation}" is not one of: ${LEVELS.join(', ')}.`);
  if (!Number.isInteger(retries) || retries < 0)
    throw new RangeError(`retries is ${retries}. Give a whole number, 0 or more.`);
  if (isNested && (isolation !== undefined || retries > 0))
    throw new Error(
      'A nested Transactions.run() cannot have isolation or retries, since it joins a transaction that has begun. Give them to the outermost run().',
    );
}
