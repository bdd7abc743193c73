import { isDeepStrictEqual } from 'node:util';
import type { Request } from 'express';
import { HttpError } from '../../errors/http-error.js';
import type { Uploading } from '../../exchange/exchange.js';
import { isAmong } from '../../uploads/detect-type.js';
import { mostBytesOf, pathOfPart, ruleAt, type FileFields } from '../../uploads/file-fields.js';
import { ReceivedFiles } from '../../uploads/receive-file.js';
import { fileTooLarge, tooManyFiles, unexpectedFile } from '../../uploads/upload-errors.js';
import type { Upload } from '../../uploads/upload.js';
import { endsInTime } from '../../values/ends-in-time.js';
import { isRecord } from '../../values/is-record.js';
import { malformed, type Limits } from '../limits.js';
import { FormEntries } from './form-entries.js';
import { Parts, uploadTooLarge, type Part } from './parts.js';

/** How much of a refused file a browser may send, so that the text behind it still comes back in its form. */
const BROWSER_EXCESS_BYTES = 100_000_000;
/** For each part's boundary and headers. */
const PART_BYTES = 512;
/** How long a body that announces too much gets, to send its CSRF token and name its file. */
const DOOMED_MILLISECONDS = 1000;

/** A body with files. Its first text fields are read before the guards, and all else after them. */
export class UploadBody implements Uploading {
  failure: unknown;
  readonly #parts: Parts;
  readonly #entries: FormEntries;
  readonly #files = new ReceivedFiles();
  readonly #counts = new Map<string, number>();
  /** Undefined once they have been called. */
  #callbacks: (() => void)[] | undefined = [];
  #hasWrongType = false;
  #first: Part | undefined;
  #leading: Record<string, unknown> = {};
  #reading: Promise<void> | undefined;

  constructor(
    private readonly request: Request,
    public fields: FileFields,
    private readonly limits: Limits,
  ) {
    this.#parts = new Parts(request);
    this.#entries = new FormEntries(limits);
  }

  get admissibleUploads(): readonly Upload[] {
    return this.failure || this.#hasWrongType ? [] : this.#entries.uploads;
  }

  get paths(): readonly string[] {
    return [...this.#counts.keys()];
  }

  /** Reads up to the first file, into `request.body`. */
  async readLeadingFields(): Promise<void> {
    if ((this.request.headers['content-encoding'] ?? 'identity').toLowerCase() !== 'identity')
      throw new HttpError(415, 'Send files without a Content-Encoding.');
    if (!this.request.is('multipart/form-data')) return;

    await this.#parts.parse(this.limits, this.#mostBytes).catch(() => {
      throw malformed('The Content-Type has no boundary. Let the HTTP client set that header.');
    });
    const reading = this.#readUpToFile();
    if (!(await endsInTime(reading, this.#isDoomed ? DOOMED_MILLISECONDS : Infinity)))
      throw uploadTooLarge(this.#mostBytes);
    this.#leading = this.#entries.toData();
    this.request.body = this.#entries.toData();
  }

  /** It never rejects, since a form is shown again by whoever asks for the DTO. That gets the `failure`. */
  readFiles(): Promise<void> {
    return (this.#reading ??= this.#readRest());
  }

  afterFiles(callback: () => void): void {
    if (this.#callbacks) this.#callbacks.push(callback);
    else callback();
  }

  async close(): Promise<void> {
    this.#parts.stop();
    await this.#reading;
    await this.#files.close();
  }

  get #mostBytes(): number {
    const { bodyBytes, keys, files } = this.limits;
    const excess = this.#isBrowser ? BROWSER_EXCESS_BYTES : 0;
    return mostBytesOf(this.fields, files) + bodyBytes + keys * PART_BYTES + excess;
  }

  get #isDoomed(): boolean {
    return Number(this.request.headers['content-length']) > this.#mostBytes;
  }

  /** A browser shows no answer before it has sent its whole form. */
  get #isBrowser(): boolean {
    return this.request.headers['upgrade-insecure-requests'] !== undefined;
  }

  async #readUpToFile(): Promise<void> {
    while ((this.#first = await this.#parts.next()) && this.#first.fileName === undefined)
      await this.#entries.addText(this.#first);
  }

  async #readRest(): Promise<void> {
    try {
      this.#refuseByLength();
      if (!this.request.is('multipart/form-data')) await this.#takeWholeBody();
      for (let part = this.#first; part; part = await this.#parts.next())
        await (part.fileName === undefined ? this.#entries.addText(part) : this.#takeFile(part));
    } catch (error) {
      this.failure ??= error;
    }
    this.#parts.stop();
    try {
      this.#completeBody();
    } catch (error) {
      this.failure ??= error;
    }
    if (this.failure) await this.#files.close();
  }

  #refuseByLength(): void {
    const [only, ...others] = this.fields;
    const [path, { rule }] = only!;
    const length = Number(this.request.headers['content-length']);
    const isMultipart = this.request.is('multipart/form-data');
    if (isMultipart ? !this.#isDoomed : !(length > rule.maxBytes)) return;
    throw others.length === 0 && rule.maxCount === 1
      ? fileTooLarge(path, rule.maxBytes)
      : uploadTooLarge(this.#mostBytes);
  }

  async #takeWholeBody(): Promise<void> {
    const [name = ''] = this.fields.keys();
    this.#parts.takeWhole(name);
    this.#first = await this.#parts.next();
  }

  async #takeFile(part: Part): Promise<void> {
    const { name, fileName, content } = part;
    // What a browser sends for an input without a file.
    if (fileName === '' && (await content.next()).done) return;
    const path = pathOfPart(name);
    if (ruleAt(this.fields, path)) this.#counts.set(path, (this.#counts.get(path) ?? 0) + 1);
    const refusal = this.failure ?? (await this.#receive(path, part));
    if (!refusal) return;
    this.failure = refusal;
    if (!this.#isBrowser) throw refusal;
    while (!(await content.next()).done);
  }

  async #receive(path: string, { name, fileName, content }: Part): Promise<HttpError | undefined> {
    const rule = ruleAt(this.fields, path);
    if (!rule) return unexpectedFile(path, this.fields.keys());
    if (!fileName) return malformed(`The file in ${name} has no filename.`);
    if (this.#counts.get(path)! > rule.maxCount) return tooManyFiles(path, rule.maxCount);
    if (this.#entries.uploads.length >= this.limits.files)
      return new HttpError(
        413,
        `The form has more than ${this.limits.files} files (limits.files).`,
        {
          code: 'too_many_files',
        },
      );

    const upload = await this.#files.receive(content, fileName, rule.maxBytes);
    if (!upload) return fileTooLarge(path, rule.maxBytes);
    this.#hasWrongType ||= rule.types !== undefined && !isAmong(upload.type, rule.types);
    this.#entries.addUpload(name, upload);
    return undefined;
  }

  /** What middleware has set or deleted stays so, or a field behind the file could undo it. */
  #completeBody(): void {
    const { request } = this;
    const seen = isRecord(request.body) ? request.body : {};
    const data = this.#entries.toData({ withUploads: !this.failure });
    for (const key of new Set([...Object.keys(this.#leading), ...Object.keys(seen)])) {
      if (!Object.hasOwn(seen, key)) delete data[key];
      else if (!isDeepStrictEqual(seen[key], this.#leading[key])) data[key] = seen[key];
    }
    request.body = data;
    for (const callback of this.#callbacks ?? []) callback();
    this.#callbacks = undefined;
  }
}
