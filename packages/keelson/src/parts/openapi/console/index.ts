export { OpenApiCommand } from './openapi-command.js';
