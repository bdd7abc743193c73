import type { Application } from '../../../index.js';
import {
  AmountTooLarge,
  RecordForbidden,
  RecordInUse,
  RecordNotFound,
  UnknownReference,
  ValueTaken,
  type RecordError,
} from '../application/record-errors.js';

/** Gives the errors that every resource has their statuses. Calling it again does no harm. */
export function mapRecordErrors(app: Application): void {
  const options = { code: (error: Error) => (error as RecordError).code };
  app
    .mapError(RecordForbidden, 403, options)
    .mapError(RecordNotFound, 404, options)
    .mapError(RecordInUse, 409, options)
    .mapError(ValueTaken, 409, options)
    .mapError(AmountTooLarge, 422, options)
    .mapError(UnknownReference, 422, options);
}
