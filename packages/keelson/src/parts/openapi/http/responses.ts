import { STATUS_CODES } from 'node:http';
import type { DeclaredReply, RouteDescription } from '../../../index.js';
import { responseHeaders } from './headers.js';
import { anyOf, type JsonSchema } from './json-schema.js';
import { schemasByMedia } from './media-types.js';
import type { Schemas } from './schemas.js';

interface Answer {
  readonly status: number | 'default';
  readonly media?: string;
  readonly schema?: JsonSchema;
}

const JSON_MEDIA = 'application/json';
const PROBLEM = {
  media: 'application/problem+json',
  schema: { $ref: '#/components/schemas/Problem' },
};

/** The responses of an operation: what its return type says, unless `@Describe` says otherwise. */
export function responsesOf(
  replies: readonly DeclaredReply[],
  description: RouteDescription,
  problems: readonly number[],
  schemas: Schemas,
): object {
  const answers: Answer[] = [
    ...successes(replies, description, schemas),
    ...[...problems, 'default' as const].map((status) => ({ status, ...PROBLEM })),
  ];
  const statuses = [...new Set(answers.map(({ status }) => status))];
  return Object.fromEntries(
    statuses.map((status) => [
      status,
      {
        description: status === 'default' ? 'Any other failure' : (STATUS_CODES[status] ?? ''),
        headers: responseHeaders(description, status),
        content: contentOf(answers.filter((answer) => answer.status === status)),
      },
    ]),
  );
}

function successes(
  replies: readonly DeclaredReply[],
  { status, response, produces }: RouteDescription,
  schemas: Schemas,
): Answer[] {
  const described = [status ?? []].flat();
  const statusesOf = (own: number | undefined): number[] =>
    described.length > 0 && !(own && (own >= 300 || described.includes(own)))
      ? described
      : [own ?? 200];
  const override =
    typeof response === 'object'
      ? { type: 'array', items: schemas.ofResponse(response[0]) }
      : response && schemas.ofResponse(response);

  return (replies.length > 0 ? replies : [undefined]).flatMap((reply) =>
    statusesOf(reply?.status).flatMap((code): Answer | Answer[] => {
      if (code === 204 || code === 304) return { status: code };
      if (produces && code < 300)
        return schemasByMedia(produces, schemas, 'response').map(([media, schema]) => ({
          status: code,
          media,
          schema,
        }));
      if (override && code < 300) return { status: code, media: JSON_MEDIA, schema: override };
      return { status: code, ...(reply && bodyOf(reply, schemas)) };
    }),
  );
}

function bodyOf({ format, body }: DeclaredReply, schemas: Schemas): Omit<Answer, 'status'> {
  if (format === 'json' && body) return { media: JSON_MEDIA, schema: schemas.ofType(body) };
  if (format === 'text') return { media: 'text/plain', schema: { type: 'string' } };
  if (format === 'events') return { media: 'text/event-stream', schema: { type: 'string' } };
  if (format === 'bytes')
    return { media: 'application/octet-stream', schema: { type: 'string', format: 'binary' } };
  return {};
}

function contentOf(answers: readonly Answer[]): object | undefined {
  const kinds = [...new Set(answers.flatMap(({ media }) => media ?? []))];
  const schemaOf = (media: string): JsonSchema =>
    anyOf(answers.filter((answer) => answer.media === media).map(({ schema = {} }) => schema));
  return kinds.length > 0
    ? Object.fromEntries(kinds.map((media) => [media, { schema: schemaOf(media) }]))
    : undefined;
}
