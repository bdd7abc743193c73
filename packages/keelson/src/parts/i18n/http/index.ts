export { declareLanguage } from '../../../exchange/current-locale.js';
export { ChooseLocale } from './choose-locale.js';
