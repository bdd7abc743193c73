import { hash } from 'node:crypto';
import { HttpError, type Request, type Response } from '../../../index.js';
import { toJson } from '../../../replies/to-json.js';

/** Gives the body back, and sets its strong ETag on the response. */
export function tagged<Body>(body: Body, response: Response | undefined): Body {
  response?.set('ETag', tagOf(body));
  return body;
}

/**
 * A precondition that throws 412 unless the request's `If-Match` names the stored record's ETag, as
 * `tagged` gives it. Without the header it lets everything pass.
 */
export function ifMatch<Entity>(
  request: Request | undefined,
  present: (record: Entity) => unknown,
): (stored: Entity | undefined) => void {
  const tags = request
    ?.get('If-Match')
    ?.split(',')
    .map((tag) => tag.trim().replace(/^[\w-]+$/, '"$&"'));
  return (stored) => {
    if (
      !tags ||
      (stored !== undefined && (tags.includes('*') || tags.includes(tagOf(present(stored)))))
    )
      return;
    throw new HttpError(
      412,
      'The record has changed since you read it, so nothing was done. Read it again for its ETag.',
    );
  };
}

function tagOf(body: unknown): string {
  return `"${hash('sha256', toJson(body), 'base64url').slice(0, 27)}"`;
}
