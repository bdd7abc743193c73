import { injectable } from 'inversify';
import { fileFieldsOf } from '../../../dto/file-fields.js';
import { exchangeOf } from '../../../exchange/exchange.js';
import {
  download,
  type Class,
  type Middleware,
  type Next,
  type Reply,
  type Request,
  type Response,
} from '../../../index.js';
import { formKeyOf } from '../../forms/http/form-key.js';
import { FileNotFound, Storage, type RecordFile } from '../application/storage.js';

/** A file as clients see it. */
export interface RecordFileJson {
  name: string;
  type: string;
  bytes: number;
}

/** Leaves out where the file is stored. */
export function presentRecordFile({ name, type, bytes }: RecordFile): RecordFileJson {
  return { name, type, bytes };
}

/** The reply with a stored file, or a 404 if there is none. */
export async function downloadFile(storage: Storage, file: RecordFile | null): Promise<Reply> {
  if (!file) throw new FileNotFound();
  return download(await storage.open(file), file);
}

/**
 * Sends a request's uploads to the store before `Idempotent` opens its transaction, so that no other
 * request waits for the store. List it just before that.
 */
@injectable()
export class StoreAhead implements Middleware {
  /** @internal Ahead of a guard, it would store what a stranger sends. */
  static readonly follows = ['user', 'rateLimit'];

  constructor(private readonly storage: Storage) {}

  async process(request: Request, _: Response, next: Next): Promise<unknown> {
    const { uploading } = exchangeOf(request);
    // Without a key no transaction is open yet, and the use case stores only what is valid.
    if (!uploading || !(request.get('Idempotency-Key') ?? formKeyOf(request))) return next();
    await uploading.readFiles();
    return this.storage.ahead(uploading.admissibleUploads, next);
  }
}

/** StoreAhead, for a handler that makes its DTO itself. */
export function storeAheadFor(dto: Class): Class<Middleware> {
  if (!fileFieldsOf([dto]))
    throw new TypeError(`${dto.name} has no @IsFile() field, so take out the option "upload".`);
  return class StoreUploads extends StoreAhead {
    static readonly bodyDto = dto;
  };
}
