import { createHmac, timingSafeEqual } from 'node:crypto';

/** Vouches for text that a browser holds. A signature for one purpose is worthless for another. */
export class Signer {
  constructor(private readonly secret: string) {}

  sign(purpose: string, text: string): string {
    return createHmac('sha256', this.secret).update(`${purpose}:${text}`).digest('hex');
  }

  isSigned(purpose: string, text: string, signature = ''): boolean {
    const [expected, actual] = [Buffer.from(this.sign(purpose, text)), Buffer.from(signature)];
    return expected.length === actual.length && timingSafeEqual(expected, actual);
  }
}
