export { readPassword } from 'keelson/accounts/console';
