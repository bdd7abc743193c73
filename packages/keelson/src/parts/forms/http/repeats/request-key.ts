import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { exchangeOf } from '../../../../exchange/exchange.js';
import { HttpError, Upload, type Request } from '../../../../index.js';
import { currentOrganisationId } from '../../../../logging/organisation-scope.js';
import { isRecord } from '../../../../values/is-record.js';

const [IV_BYTES, TAG_BYTES] = [12, 16];

/** All that is stored about a request is derived from its key, which is not stored itself. */
export class RequestKey {
  readonly id: string;
  readonly #secret: string;

  constructor(key: string, sender: string, request: Request) {
    const [path] = request.originalUrl.split('?');
    // The path need not name the organisation, which a header or a host may choose.
    const organisation = currentOrganisationId() ?? '';
    this.#secret = JSON.stringify([key, sender, request.method, path]) + organisation;
    this.id = this.#derive('id').toString('hex');
  }

  /** A digest of the query and the body, whatever the order of their keys. */
  fingerprintOf(request: Request): string {
    if (exchangeOf(request).bodyKind === 'unread' && !request.readableEnded)
      throw new HttpError(415, 'With an Idempotency-Key, send the data as JSON or as a form.');
    const content = JSON.stringify([request.query, request.body], (_, value: unknown) => {
      if (value instanceof Upload) return [value.name, value.digest()];
      return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(byKey)) : value;
    });
    return this.#derive(`content ${content}`).toString('hex');
  }

  seal(value: unknown): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#derive('answer'), iv);
    const text = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), text]).toString('base64');
  }

  open<T>(sealed: string): T {
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv(
      'aes-256-gcm',
      this.#derive('answer'),
      bytes.subarray(0, IV_BYTES),
    );
    decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    const text = decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES));
    return JSON.parse(Buffer.concat([text, decipher.final()]).toString()) as T;
  }

  #derive(purpose: string): Buffer {
    return createHmac('sha256', this.#secret).update(purpose).digest();
  }
}

/** Reads the request's files, which are part of its content. Gives false if that fails, and so the handler will. */
export async function hasWholeBody(request: Request): Promise<boolean> {
  const { uploading } = exchangeOf(request);
  await uploading?.readFiles();
  return !uploading?.failure;
}

function byKey([one]: [string, unknown], [other]: [string, unknown]): number {
  return one < other ? -1 : 1;
}
