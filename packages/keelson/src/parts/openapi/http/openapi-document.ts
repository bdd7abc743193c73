import { injectable, multiInject, optional } from 'inversify';
import { Config, Router, type TableRoute } from '../../../index.js';
import { operationOf } from './operation.js';
import { RuleKeywords } from './rule-keywords.js';
import { Schemas } from './schemas.js';

const METHODS = new Set(['GET', 'PUT', 'POST', 'DELETE', 'OPTIONS', 'HEAD', 'PATCH', 'TRACE']);

/** The OpenAPI 3.1 document. It is derived from the route table, so it cannot drift from it. */
@injectable()
export class OpenApiDocument {
  #built: object | undefined;

  constructor(
    private readonly router: Router,
    private readonly config: Config,
    @multiInject(RuleKeywords) @optional() private readonly customRules: RuleKeywords[] = [],
  ) {}

  build(): object {
    return (this.#built ??= this.#derive());
  }

  #derive(): object {
    const routes = [...this.router].filter(({ description }) => !description.hidden);
    const schemas = new Schemas(
      {
        declaredFieldsOnly: this.config.get('replies.declaredFieldsOnly'),
      },
      this.customRules,
    );
    const paths: Record<string, Record<string, object>> = {};

    for (const route of routes) {
      for (const form of route.forms) {
        const item = (paths[templateOf(form)] ??= {});
        for (const method of route.methods.filter((name) => METHODS.has(name))) {
          // As in the router, the first route wins.
          item[method.toLowerCase()] ??= operationOf(route, form, method, schemas);
        }
      }
    }

    const schemes = routes.flatMap(({ description }) => description.scheme ?? []);
    return {
      openapi: '3.1.0',
      info: { title: this.config.get('app.name'), version: this.config.get('openapi.version') },
      paths,
      components: {
        schemas: schemas.byName,
        securitySchemes: Object.fromEntries(
          schemes.map((scheme) => [scheme, { type: 'http', scheme }]),
        ),
      },
    };
  }
}

function templateOf({ tokens }: TableRoute['forms'][number]): string {
  return (
    tokens.map((token) => (typeof token === 'string' ? token : `{${token.name}}`)).join('') || '/'
  );
}
