/** Up to 16 digits and two places, whose hundredths fit a 64-bit column. */
export const STORABLE_DECIMAL = /^-?\d{1,16}(?:\.\d\d?)?$/;

/** `19.9` is 1990. The caller has made sure of a decimal with at most two places. */
export function toHundredths(decimal: string | number): bigint {
  const [whole = '', places = ''] = String(decimal).split('.');
  return BigInt(whole + places.padEnd(2, '0'));
}

/** 1990 is `19.90`. */
export function fromHundredths(hundredths: number | bigint): string {
  return String(hundredths).replace(/\d+/, (digits) =>
    digits.padStart(3, '0').replace(/..$/, '.$&'),
  );
}
