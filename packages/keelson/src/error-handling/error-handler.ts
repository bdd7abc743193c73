import type { Request, Response } from 'express';

/** Logs and answers every failure. Rebind it to replace the default. */
export abstract class ErrorHandler {
  /** Returns a reply, or writes the response itself. */
  abstract handle(error: unknown, request: Request, response: Response): unknown;
}
