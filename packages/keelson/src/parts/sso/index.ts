export { ClientAuthentication, isRefusal } from './infrastructure/client-authentication.js';
export { isIdToken } from './infrastructure/is-id-token.js';
