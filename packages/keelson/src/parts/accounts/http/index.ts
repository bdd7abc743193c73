export { SessionStore } from './session-store.js';
export { Signer } from './signer.js';
export { withoutSecrets } from './without-secrets.js';
