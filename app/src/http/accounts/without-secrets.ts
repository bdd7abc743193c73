export { withoutSecrets } from 'keelson/accounts/http';
