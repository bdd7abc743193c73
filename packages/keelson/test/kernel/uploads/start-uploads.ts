import { connect } from 'node:net';
import { Type } from 'class-transformer';
import { IsOptional, IsString, ValidateNested } from 'class-validator';
import { Handler, IsFile, Upload, type Router, type TestAppOptions } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

class LineDto {
  @IsString() text!: string;
  @IsOptional() @IsFile({ maxBytes: 1000 }) proof?: Upload;
}

export class ReceiptDto {
  @IsOptional() @IsString() title?: string;
  @IsFile({ maxBytes: 1_000_000, types: ['application/pdf', 'image/*'] }) scan!: Upload;
  @IsOptional() @IsFile({ maxBytes: 20_000, maxCount: 2 }) extras?: Upload[];
  @IsOptional() @ValidateNested() @Type(() => LineDto) lines?: LineDto[];
}

export class AnyFileDto {
  @IsFile({ maxBytes: 1_000_000 }) file!: Upload;
}

export class Receipts {
  @Handler()
  add(dto: ReceiptDto) {
    return dto;
  }

  @Handler()
  async echo(dto: AnyFileDto) {
    return { ...dto.file, base64: (await dto.file.buffer()).toString('base64') };
  }
}

export function startUploads(more?: (router: Router) => unknown, options?: TestAppOptions) {
  return startKernel((router) => {
    router.post('/receipts', [Receipts, 'add']);
    router.post('/echo', [Receipts, 'echo']);
    more?.(router);
  }, options);
}

export const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };
export const END = '--b--\r\n';
export const partHead = (name: string, fileName?: string) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"${fileName === undefined ? '' : `; filename="${fileName}"`}\r\n\r\n`;
export const part = (name: string, content: string, fileName?: string) =>
  `${partHead(name, fileName)}${content}\r\n`;

/** Begins a request, and leaves it to the test how much of the body is sent. */
export function beginRequest(
  url: string,
  path: string,
  length: number,
  headers: object = MULTIPART,
) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').setNoDelay();
  const lines = Object.entries({ host: 'host', 'content-length': length, ...headers });
  socket.write(
    `POST ${path} HTTP/1.1\r\n${lines.map((line) => `${line.join(': ')}\r\n`).join('')}\r\n`,
  );
  const answer = new Promise<{ status: number; json: any }>((resolve) => {
    let text = '';
    socket.setEncoding('utf8').on('data', (chunk: string) => {
      const [head, body = ''] = (text += chunk).split('\r\n\r\n');
      if (Buffer.byteLength(body) === Number(/content-length: (\d+)/i.exec(head)?.[1]))
        resolve({ status: Number(head.slice(9, 12)), json: JSON.parse(body) });
    });
  });
  return { socket: socket.on('error', () => {}), answer };
}
