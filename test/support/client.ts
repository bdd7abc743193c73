/** A request's headers, and its body in one of four forms. */
interface Options {
  json?: unknown;
  form?: Record<string, string> | string;
  /** A form with files, in this order. Rows are sent as `lines[0][text]`. */
  multipart?: object;
  body?: string | Uint8Array | FormData;
  headers?: Record<string, string>;
}

/** What came back. `json` is the parsed text, if that is JSON. */
export interface Answer {
  status: number;
  headers: Record<string, string>;
  text: string;
  bytes: Buffer;
  json: any;
}

/** A real HTTP client. It keeps cookies and follows no redirect. */
export class Client {
  readonly cookies = new Map<string, string>();

  constructor(
    readonly url: string,
    private readonly headers: Record<string, string> = {},
  ) {}

  get(path: string, headers?: Record<string, string>) {
    return this.send('GET', path, { headers });
  }

  post(path: string, options?: Options) {
    return this.send('POST', path, options);
  }

  async send(
    method: string,
    path: string,
    { json, form, multipart, body, headers }: Options = {},
  ): Promise<Answer> {
    const parts = multipart && withParts(new FormData(), multipart);
    const fields = typeof form === 'object' ? String(new URLSearchParams(form)) : form;
    const response = await fetch(this.url + path, {
      method,
      redirect: 'manual',
      body: json === undefined ? (fields ?? parts ?? body) : JSON.stringify(json),
      headers: {
        ...(json !== undefined && { 'content-type': 'application/json' }),
        ...(form !== undefined && { 'content-type': 'application/x-www-form-urlencoded' }),
        ...(this.cookies.size > 0 && { cookie: [...this.cookies.values()].join('; ') }),
        ...this.headers,
        ...headers,
      },
    });
    for (const cookie of response.headers.getSetCookie())
      this.cookies.set(cookie.split('=')[0], cookie.split(';')[0]);

    const bytes = Buffer.from(await response.arrayBuffer());
    const text = new TextDecoder().decode(bytes);
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    const answer = {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text,
      json: isJson ? JSON.parse(text) : undefined,
    };
    // Hidden from toEqual() and from a failure's report, which have the text already.
    return Object.defineProperty(answer as Answer, 'bytes', { value: bytes });
  }
}

function withParts(parts: FormData, value: any, name = '') {
  if (value instanceof Blob || typeof (value ?? {}) !== 'object') parts.append(name, value);
  else for (const key in value) withParts(parts, value[key], name ? `${name}[${key}]` : key);
  return parts;
}
