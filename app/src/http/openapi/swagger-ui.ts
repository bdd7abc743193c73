export { SwaggerUi } from 'keelson/openapi/http';
