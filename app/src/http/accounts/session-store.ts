export { SessionStore } from 'keelson/accounts/http';
