export * from './application/index.js';
export * from './console/index.js';
export * from './http/index.js';

export { LocaleSource } from '../../locale/locale-source.js';
export { ConfiguredLocales } from './infrastructure/configured-locales.js';
export { LocaleFiles } from './infrastructure/locale-files.js';
