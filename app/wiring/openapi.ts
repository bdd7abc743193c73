import type { Container } from 'inversify';
import { Command, CustomRulesAggregator, type Config, type Router } from '#kernel';
import { OpenApiCommand } from '../src/console/openapi/openapi-command.js';
import { OpenApiDocument } from '../src/http/openapi/openapi-document.js';
import { SwaggerUi } from '../src/http/openapi/swagger-ui.js';

export function bindOpenApi(container: Container): void {
  container.bind(Command).to(OpenApiCommand);
}

export function openApiRoutes(router: Router, config: Config): void {
  router
    .group('', (group) => {
      group.get('/openapi.json', [OpenApiDocument, 'build']).name('openapi');
      if (!config.get('openapi.ui')) return;
      group.get('/docs', [SwaggerUi, 'page']).name('docs');
      group.get('/docs/start.js', [SwaggerUi, 'script']).name('docs.script');
      group
        .get('/docs/{file:swagger-ui\\.css|swagger-ui-bundle\\.js}', [SwaggerUi, 'file'])
        .name('docs.file');
    })
    .strategy(new CustomRulesAggregator())
    .describe({ hidden: true });
}
