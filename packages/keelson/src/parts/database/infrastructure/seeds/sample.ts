import { createHash } from 'node:crypto';
import { newFile, type NewFile } from '../../../resources/application/storage.js';
import { fold } from '../../../resources/infrastructure/text-search.js';
import { CannotSeed } from '../../application/seeder.js';
import * as words from './sample-words.js';

const DAY_MILLISECONDS = 86_400_000;

interface Origin {
  readonly table: string;
  readonly now: Date;
  /** How often this record has been refused for a value that is taken. */
  readonly attempt: number;
  /** By table, the ids that a reference may have. */
  readonly targets: ReadonlyMap<string, readonly number[]>;
}

/** Plausible values for one made-up record. The same record gets the same ones each time, but for its dates. */
export class Sample {
  readonly #origin: Origin;
  #draws = 0;

  /** @internal */
  constructor(
    /** The record's place among those of its table, from 1. */
    readonly number: number,
    origin: Origin,
  ) {
    this.#origin = origin;
  }

  /** With both ends. */
  integer(min = 1, max = 20): number {
    const { table, attempt } = this.#origin;
    const seed = `${table} ${this.number} ${attempt} ${this.#draws++}`;
    return min + (createHash('sha1').update(seed).digest().readUIntBE(0, 6) % (max - min + 1));
  }

  decimal(min = 5, max = 500): string {
    return (this.integer(Math.round(min * 100), Math.round(max * 100)) / 100).toFixed(2);
  }

  boolean(): boolean {
    return this.integer(0, 1) === 1;
  }

  oneOf<T>(values: readonly T[]): T {
    return values[this.integer(0, values.length - 1)]!;
  }

  /** Null for one record in four. */
  optional<T>(value: T): T | null {
    return this.integer(1, 4) === 1 ? null : value;
  }

  /** One to four. */
  rows<T>(row: () => T): T[] {
    return Array.from({ length: this.integer(1, 4) }, row);
  }

  /** In office hours by UTC, within so many days from today. */
  dateTime(fromDays = -60, toDays = 60): Date {
    const { now, attempt } = this.#origin;
    const today = Math.floor(now.getTime() / DAY_MILLISECONDS);
    const day = today + this.integer(fromDays - attempt ** 3, toDays);
    return new Date(day * DAY_MILLISECONDS + this.integer(32, 68) * 900_000);
  }

  date(fromDays = -60, toDays = 60): string {
    return this.dateTime(fromDays, toDays).toISOString().slice(0, 10);
  }

  /** The id of a row that exists. */
  reference(table: string): number {
    const id = this.#idIn(table);
    if (id !== undefined) return id;
    throw new CannotSeed(
      /^(?:users|organisation_members)$/.test(table)
        ? 'They refer to a user, and there is none. Make one with user:create.'
        : `They refer to ${table.replaceAll('_', ' ')}, and there are none. Add or seed some first.`,
    );
  }

  optionalReference(table: string): number | null {
    return this.optional(this.#idIn(table) ?? null);
  }

  /** For a unique field: the text, with the record's number if it was taken. */
  distinct(text: string): string {
    return this.#origin.attempt === 0 ? text : `${text} ${this.number}`;
  }

  /** Such as `INV-0007`. */
  code(prefix: string): string {
    return `${prefix}-${String(this.number + this.#origin.attempt ** 3).padStart(4, '0')}`;
  }

  firstName(): string {
    return this.oneOf(words.FIRST_NAMES);
  }

  lastName(): string {
    return this.oneOf(words.LAST_NAMES);
  }

  personName(): string {
    return `${this.firstName()} ${this.lastName()}`;
  }

  companyName(): string {
    return [words.PLACES, words.TRADES, words.LEGAL_FORMS]
      .map((each) => this.oneOf(each))
      .join(' ');
  }

  productName(): string {
    return `${this.oneOf(words.QUALITIES)} ${this.oneOf(words.THINGS)}`;
  }

  title(): string {
    return `${this.oneOf(words.TASKS)} ${this.oneOf(words.TOPICS)}`;
  }

  paragraph(): string {
    return [...new Set(this.rows(() => this.oneOf(words.SENTENCES)))].join(' ');
  }

  /** At example.com, which takes no mail. */
  email(): string {
    return `${fold(this.lastName()).replace(/\W/g, '')}${this.number}@example.com`;
  }

  url(): string {
    return `https://${this.oneOf(words.PLACES).toLowerCase()}${this.number}.example.com`;
  }

  /** From a range that is kept for fiction. */
  phone(): string {
    return `+44 20 7946 0${this.integer(100, 999)}`;
  }

  /** With valid check digits, at a bank code that no bank has. */
  iban(): string {
    const account = String(this.integer(1, 9_999_999_999)).padStart(18, '0');
    // 1314 is "DE" as digits.
    const check = 98n - (BigInt(`${account}131400`) % 97n);
    return `DE${String(check).padStart(2, '0')}${account}`;
  }

  street(): string {
    return `${this.integer(1, 120)} ${this.oneOf(words.PLACES)} ${this.oneOf(['Road', 'Street', 'Lane'])}`;
  }

  postcode(): string {
    return String(this.integer(10_000, 99_999));
  }

  city(): string {
    return this.oneOf(words.CITIES);
  }

  country(): string {
    return this.oneOf(words.COUNTRIES);
  }

  /** A short text file. */
  file(): NewFile {
    return newFile(`${this.title()}.txt`, 'text/plain', `${this.paragraph()}\n`);
  }

  /** After a refusal it takes them in turn, for a reference that is unique. */
  #idIn(table: string): number | undefined {
    const { targets, attempt } = this.#origin;
    const ids = targets.get(table);
    if (!ids)
      throw new TypeError(
        `No field of ${this.#origin.table} refers to "${table}". Its references lead to: ${[...targets.keys()].join(', ') || 'nothing'}.`,
      );
    if (ids.length === 0) return undefined;
    return attempt === 0 ? this.oneOf(ids) : ids[(this.number + attempt - 2) % ids.length];
  }
}
