export { OpenApiCommand } from 'keelson/openapi/console';
