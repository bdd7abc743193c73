import type { Readable } from 'node:stream';
import type { SmtpOptions } from './smtp-options.js';

/** RFC 5321, 4.5.3.2.6. A server may scan a mail first, and a client that gives up sends it twice. */
const FINAL_REPLY_MILLISECONDS = 600_000;

/** Sends one mail on a connection of its own. nodemailer's transport has one timeout for all steps. */
export async function sendOverSmtp(
  { auth, ...server }: SmtpOptions,
  stepMilliseconds: number,
  envelope: { from: string | false; to: string[] },
  message: Readable,
): Promise<void> {
  const { default: SmtpConnection } = await import('nodemailer/lib/smtp-connection');
  const connection = new SmtpConnection({
    ...server,
    dnsTimeout: stepMilliseconds,
    connectionTimeout: stepMilliseconds,
    greetingTimeout: stepMilliseconds,
    socketTimeout: stepMilliseconds,
  });
  message.once('end', () => {
    const socket = connection._socket;
    if (socket) socket.setTimeout(Math.max(FINAL_REPLY_MILLISECONDS, stepMilliseconds));
  });

  const broken = new Promise<never>((_, reject) => connection.on('error', reject));
  const step = (start: (done: (error?: unknown) => void) => void): Promise<void> =>
    Promise.race([
      broken,
      new Promise<void>((resolve, reject) => start((error) => (error ? reject(error) : resolve()))),
    ]);
  try {
    await step((done) => connection.connect(done));
    if (auth && connection.allowsAuth) await step((done) => connection.login(auth, done));
    await step((done) => connection.send(envelope, message, done));
  } finally {
    connection.close();
    message.destroy();
  }
}
