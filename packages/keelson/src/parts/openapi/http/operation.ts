import { readContract, readParameters, type TableRoute } from '../../../index.js';
import { mergeDescriptions } from '../../../routing/route-description.js';
import { entityTagsOf } from './entity-tags.js';
import { headerParameters } from './headers.js';
import { contentOf } from './media-types.js';
import { dataParts, pathParameters, type PathForm } from './request-parts.js';
import { responsesOf } from './responses.js';
import type { Schemas } from './schemas.js';

/** Describes one method of one form of a route, from its handler's signature and doc comment. */
export function operationOf(
  route: TableRoute,
  form: PathForm,
  method: string,
  schemas: Schemas,
): object {
  const description = mergeDescriptions([
    entityTagsOf(route, method),
    route.descriptionFor([method]),
  ]);
  const contract = readContract(route.target);
  const parameters = readParameters(route.target);
  const { query, requestBody: implied, takesData } = dataParts(parameters, method, schemas);
  const requestBody =
    description.consumes && !['GET', 'HEAD'].includes(method)
      ? { required: true, content: contentOf(description.consumes, schemas, 'request') }
      : implied;
  const isOnly = route.methods.length === 1 && route.forms.length === 1;

  const problems = [
    ...(form.names.length > 0 ? [404] : []),
    ...(takesData ? [400, 422] : []),
    ...(requestBody ? [413, 415] : []),
    ...(description.problems ?? []),
  ];
  return {
    operationId: isOnly ? route.name : undefined,
    summary: description.summary ?? firstSentenceOf(contract?.description),
    description: description.description ?? contract?.description,
    tags: route.target.type && [route.target.type.name.replace(/(?:Controller|Action)$/, '')],
    security: description.scheme && [{ [description.scheme]: [] }],
    parameters: [
      ...pathParameters(route, form, parameters),
      ...query,
      ...headerParameters(description),
    ],
    requestBody,
    responses: responsesOf(contract?.replies ?? [], description, problems, schemas),
  };
}

function firstSentenceOf(text: string | undefined): string | undefined {
  return text?.split(/\.(?:\s+(?=\p{Lu})|$)|\n\s*\n/u)[0]?.replace(/\s+/g, ' ');
}
