export { Signer } from 'keelson/accounts/http';
