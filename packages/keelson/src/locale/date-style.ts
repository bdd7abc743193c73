const ISO = 'YYYY-MM-DD';
const PIECES: Record<string, string> = { year: 'YYYY', month: 'MM', day: 'DD' };

/** Whatever the language, days are Gregorian and digits are 0 to 9, since those are what a form reads. */
export const GREGORIAN = { calendar: 'gregory', numberingSystem: 'latn' } as const;

/** How a language writes days. A page shows them as a form takes them. */
export class DateStyle {
  /** Such as `DD.MM.YYYY`. */
  readonly pattern: string = ISO;
  /** Intl's language for it. ISO 8601 has none. */
  readonly language: string | undefined;
  #months: string[][] | undefined;

  constructor(language?: string) {
    // English without a region could have the day or the month first, so it keeps to ISO 8601.
    if (!language || language === 'en') return;
    if (Intl.DateTimeFormat.supportedLocalesOf(language).length === 0) return;
    this.language = language;
    const parts = new Intl.DateTimeFormat(language, GREGORIAN).formatToParts(0);
    const mark = /[./-]/.exec(parts.map(({ value }) => value).join(''))?.[0] ?? '/';
    this.pattern = parts.flatMap(({ type }) => PIECES[type] ?? []).join(mark);
  }

  /** The long and short names of each month, alone and as they stand in a date. */
  get months(): readonly (readonly string[])[] {
    return (this.#months ??= this.language ? monthNamesIn(this.language) : []);
  }

  /** Takes a day as YYYY-MM-DD. Other text stays as it is. */
  format(iso: string): string {
    if (this.pattern === ISO) return iso;
    const [, year, month = '', day = ''] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(iso) ?? [];
    if (!year) return iso;
    return this.pattern.replace('YYYY', year).replace('MM', month).replace('DD', day);
  }
}

function monthNamesIn(language: string): string[][] {
  const formats = (['long', 'short'] as const).flatMap((month) =>
    [undefined, 'numeric' as const].map(
      (day) => new Intl.DateTimeFormat(language, { ...GREGORIAN, month, day }),
    ),
  );
  return Array.from({ length: 12 }, (_, month) =>
    formats.flatMap((format) =>
      format
        .formatToParts(new Date(2027, month, 15))
        .filter(({ type }) => type === 'month')
        .map(({ value }) => value.toLowerCase().replace(/\.$/, '')),
    ),
  );
}
