export { clientAddress } from 'keelson/forms/http';
