import { HttpError } from './http-error.js';

export function notFound(): HttpError {
  return new HttpError(404, 'There is nothing at this address.');
}
