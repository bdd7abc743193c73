export { Schemas, type JsonSchema } from 'keelson/openapi/http';
