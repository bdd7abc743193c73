const DECIMAL = /^[+-]?\d+(?:\.(\d{1,20}))?$/;

/** How a language writes numbers. The digits are always 0 to 9, since those are what a form reads. */
export class NumberStyle {
  readonly decimalMark: string = '.';
  readonly groupMark: string | undefined;
  readonly #formats = new Map<string, Intl.NumberFormat>();

  /** Without a language, a number is written as in JSON. */
  constructor(private readonly language?: string) {
    if (!language) return;
    const parts = this.#formatFor({}).formatToParts(1_234_567.5);
    this.decimalMark = parts.find(({ type }) => type === 'decimal')?.value ?? '.';
    this.groupMark = parts.find(({ type }) => type === 'group')?.value;
  }

  /** Exact also for a decimal that is kept as text. It keeps its own places unless `places` is given. */
  format(value: string, places?: number): string {
    const match = DECIMAL.exec(value);
    if (!this.language && places === undefined) return value;
    if (!match && places === undefined) return this.typed(value);
    const digits = places ?? match?.[1]?.length ?? 0;
    // A whole number of four digits may be a year.
    const useGrouping = this.language ? (digits === 0 ? 'min2' : 'auto') : false;
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, useGrouping };
    return this.#formatFor(options, String(digits)).format(value as `${number}`);
  }

  formatCurrency(value: string, currency: string): string {
    return this.#formatFor({ style: 'currency', currency }, currency).format(value as `${number}`);
  }

  /** As an input shows it, without groups. */
  typed(value: string): string {
    return /e/i.test(value) ? value : value.replace('.', this.decimalMark);
  }

  #formatFor(options: object, key = ''): Intl.NumberFormat {
    let format = this.#formats.get(key);
    if (!format) {
      format = new Intl.NumberFormat([this.language ?? 'en', 'en'], {
        ...options,
        numberingSystem: 'latn',
      });
      this.#formats.set(key, format);
    }
    return format;
  }
}
