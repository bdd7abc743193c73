import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import type { Upload } from '../../uploads/upload.js';
import { malformed, tooLarge, type Limits } from '../limits.js';
import { parseForm } from '../parse-form.js';
import type { Part } from './parts.js';

/** What a multipart form has sent so far. Its names nest as those of any form do. */
export class FormEntries {
  readonly #entries = new URLSearchParams();
  /** Each stands in the form as a text that no client can guess. */
  readonly #uploads = new Map<unknown, Upload>();
  #bytes = 0;

  constructor(private readonly limits: Limits) {}

  get uploads(): Upload[] {
    return [...this.#uploads.values()];
  }

  async addText({ name, content }: Part): Promise<void> {
    const chunks: Buffer[] = [];
    this.#count(name.length);
    for await (const chunk of content) {
      this.#count(chunk.length);
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks);
    if (!isUtf8(bytes))
      throw malformed(`The field ${name} is not UTF-8. If it is a file, give it a filename.`);
    this.#entries.append(name, bytes.toString());
  }

  addUpload(name: string, upload: Upload): void {
    const placeholder = randomUUID();
    this.#uploads.set(placeholder, upload);
    this.#entries.append(name, placeholder);
  }

  /** Uploads are left out unless asked for. */
  toData({ withUploads = false } = {}): Record<string, unknown> {
    const entries = [...this.#entries].filter(
      ([, value]) => withUploads || !this.#uploads.has(value),
    );
    const data = parseForm(String(new URLSearchParams(entries)), this.limits);
    this.#putUploadsInto(data);
    return data;
  }

  #putUploadsInto(holder: Record<string, unknown>): void {
    for (const [key, value] of Object.entries(holder))
      if (typeof value === 'object') this.#putUploadsInto(value as Record<string, unknown>);
      else holder[key] = this.#uploads.get(value) ?? value;
  }

  #count(bytes: number): void {
    if ((this.#bytes += bytes) > this.limits.bodyBytes) throw tooLarge(this.limits);
  }
}
