export { operationOf } from 'keelson/openapi/http';
