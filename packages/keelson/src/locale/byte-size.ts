import { cachedIntl } from './cached-intl.js';

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** Such as `5 MB`. It rounds down, so that a file of a limit's stated size is never too large. */
export function formatBytes(bytes: number, language = 'en'): string {
  const power = Math.min(Math.floor(Math.log10(bytes || 1) / 3), UNITS.length - 1);
  return cachedIntl(Intl.NumberFormat, language, {
    style: 'unit',
    unit: UNITS[power],
    unitDisplay: power === 0 ? 'long' : 'short',
    numberingSystem: 'latn',
  }).format(Math.floor((bytes * 10) / 1000 ** power) / 10);
}
