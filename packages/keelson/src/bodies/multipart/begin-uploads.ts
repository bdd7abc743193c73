import type { Request } from 'express';
import { HttpError } from '../../errors/http-error.js';
import { exchangeOf } from '../../exchange/exchange.js';
import type { FileFields } from '../../uploads/file-fields.js';
import type { Limits } from '../limits.js';
import { refuseBody } from '../refused-body.js';
import { UploadBody } from './upload-body.js';

/** Begins to read a request's body for these fields, if it is one with files that nobody else has taken. */
export function beginUploads(
  request: Request,
  fields: FileFields,
  limits: Limits,
): Promise<void> | undefined {
  const exchange = exchangeOf(request);
  // Its route is not the one that it was expected to reach.
  if (exchange.uploading) return void (exchange.uploading.fields = fields);

  const isTaken = request.readableDidRead || request.readableFlowing !== null;
  const takesWhole = [...fields.values()].some(({ rule }) => rule.takesWholeBody);
  // curl sends a file as a form unless it is told otherwise.
  if (takesWhole && (exchange.bodyKind === 'json' || exchange.bodyKind === 'form'))
    refuseBody(
      request,
      new HttpError(415, 'Send the file as the body, with its own Content-Type such as text/csv.'),
    );
  const fits = request.is('multipart/form-data') || takesWhole;
  if (exchange.bodyKind !== 'unread' || isTaken || !fits) return undefined;

  const body = new UploadBody(request, fields, limits);
  exchange.uploading = body;
  exchange.bodyKind = 'form';
  return body.readLeadingFields().catch((error: unknown) => {
    body.failure = error;
    refuseBody(request, error);
  });
}
