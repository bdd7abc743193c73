export { OpenApiDocument } from 'keelson/openapi/http';
