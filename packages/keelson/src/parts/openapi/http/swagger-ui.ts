import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { injectable } from 'inversify';
import {
  Config,
  escapeHtml,
  html,
  Router,
  text,
  type Reply,
  type Response,
} from '../../../index.js';

const require = createRequire(import.meta.url);

/** Swagger UI from this server alone, with no inline script, as the content security policy demands. */
@injectable()
export class SwaggerUi {
  readonly #folder = dirname(require.resolve('swagger-ui-dist/package.json'));

  constructor(
    private readonly router: Router,
    private readonly config: Config,
  ) {}

  page(): Reply {
    const file = (name: string): string => this.router.urlFor('docs.file', { file: name });
    return html(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>API · ${escapeHtml(this.config.get('app.name'))}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${file('swagger-ui.css')}">
<main id="ui"></main>
<script src="${file('swagger-ui-bundle.js')}"></script>
<script src="${this.router.urlFor('docs.script')}"></script>
</html>
`);
  }

  script(): Reply {
    const options = { url: this.router.urlFor('openapi'), dom_id: '#ui', validatorUrl: null };
    return text(`SwaggerUIBundle(${JSON.stringify(options)});`, {
      headers: { 'Content-Type': 'text/javascript; charset=utf-8' },
    });
  }

  file(file: string, response: Response): void {
    response.sendFile(file, { root: this.#folder });
  }
}
