// Numbers as people type them, with either mark for the decimals and for the thousands.

const AMBIGUOUS = /^([+-]?[1-9]\d{0,2})([.,])(\d{3})$/;
const PLAIN = /^([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*))?$/;
/** India groups by two digits, but for the last group. */
const GROUPED = /^([+-]?)([1-9]\d{0,2}(?=([ '.,]))(?:\3\d{2})*(?:\3\d{3})+)(?:(?!\3)[.,](\d*))?$/;

/** The two numbers that `1.500` or `1,500` could be, `1.50` and `1500`, and its mark. Other text has none. */
export function readingsOf(typed: string): Record<'small' | 'large' | 'mark', string> | undefined {
  const [, whole, mark = '', rest] = AMBIGUOUS.exec(normalised(typed)) ?? [];
  if (!whole || !rest) return undefined;
  return { small: `${whole}.${rest.replace(/0$/, '')}`, large: whole + rest, mark };
}

/** `19,90`, `1 299.00` and `1.299,00` as `19.90` and `1299.00`. Ask `readingsOf` first. */
export function readTypedNumber(typed: string): string | undefined {
  const text = normalised(typed);
  const plain = PLAIN.exec(text);
  const [, sign, whole, places] = plain ?? GROUPED.exec(text)?.toSpliced(3, 1) ?? [];
  if (whole === undefined) return undefined;
  return `${sign}${whole.replace(/\D/g, '') || '0'}${places ? `.${places}` : ''}`;
}

/** Spreadsheets and phones give other spaces, minus signs, apostrophes and digits than ASCII's. */
function normalised(typed: string): string {
  return typed
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, '')
    .trim()
    .replace(/\s/g, ' ')
    .replace(/^[−–]/, '-')
    .replaceAll('’', "'");
}
