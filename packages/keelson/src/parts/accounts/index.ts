export * from './console/index.js';
export * from './http/index.js';

export { spellingsOf } from './infrastructure/email-spellings.js';
export { asPgClient } from './infrastructure/pg-client.js';
export { Scrypt, type ScryptCost } from './infrastructure/scrypt.js';
export { WaitingLines } from './infrastructure/waiting-lines.js';
