import { injectable } from 'inversify';
import {
  HttpError,
  type Middleware,
  type Next,
  type Request,
  type Response,
  type RouteDescription,
} from '../../../../index.js';
import { AnswerStore } from '../../application/answer-store.js';
import { formKeyOf } from '../form-key.js';
import { answerOf, replyOf, type Answer } from './answer.js';
import { hasWholeBody, RequestKey } from './request-key.js';
import { takeTurn } from './take-turn.js';

const DAY_SECONDS = 86_400;

/** Takes a reply out of the transaction that it rolls back. */
class NotKept extends Error {
  constructor(readonly reply: unknown) {
    super();
  }
}

/**
 * Does a request's work once, however often it is sent with the same `Idempotency-Key` or form key.
 * The handler's writes, the key and the answer commit together. List it after the route's guard.
 */
@injectable()
export class Idempotent implements Middleware {
  /** @internal Ahead of the guard, it would hand one user's answer to anyone at the same address.
   * Ahead of a limit, it would roll back the count of a refused request. */
  static readonly follows = ['user', 'rateLimit'];
  /** @internal */
  static readonly ignoredMethods = ['GET', 'HEAD', 'OPTIONS'];
  /** @internal */
  static readonly description: RouteDescription = {
    headers: {
      'Idempotency-Key': {
        description:
          'A value of your choice, such as a UUID. A repeat with it, within a day, gets the first answer and does nothing.',
        schema: { type: 'string', minLength: 1, maxLength: 255 },
      },
    },
    problems: [400, 409, 422],
  };

  constructor(private readonly answers: AnswerStore) {}

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    if (Idempotent.ignoredMethods.includes(request.method)) return next();
    const header = headerKeyOf(request);
    const sent = header ?? formKeyOf(request);
    if (sent === undefined || !(await hasWholeBody(request))) return next();

    const key = new RequestKey(sent, senderOf(request, response), request);
    const fingerprint = key.fingerprintOf(request);
    const work = async (): Promise<{ reply: unknown }> => {
      const kept = await this.answers.find(key.id);
      if (kept?.fingerprint === fingerprint)
        return { reply: replyOf(key.open<Answer>(kept.answer)) };
      // A form that is changed and sent again, as after Back, is a new submission.
      if (kept && header !== undefined)
        throw new HttpError(422, 'This Idempotency-Key has been used for other content.', {
          code: 'idempotency_key_reused',
        });

      const { reply, answer } = await answerOf(request, response, next);
      if (!answer || answer.status >= 400) throw new NotKept(reply);
      await this.answers.keep(key.id, { fingerprint, answer: key.seal(answer) }, DAY_SECONDS);
      return { reply };
    };
    try {
      return (await takeTurn(() => this.answers.exclusively(key.id, work))).reply;
    } catch (error) {
      if (error instanceof NotKept) return error.reply;
      // The commit may have failed after the handler had described its success.
      for (const name of ['Location', 'ETag', 'Content-Length']) response.removeHeader(name);
      throw error;
    }
  }
}

function headerKeyOf(request: Request): string | undefined {
  const header = request.get('Idempotency-Key');
  const key = header?.replace(/^"(.*)"$/, (_, quoted: string) => quoted.replace(/\\(.)/g, '$1'));
  if (key === undefined || /^[\x20-\x7e]{1,255}$/.test(key)) return key;
  throw new HttpError(400, 'An Idempotency-Key is 1 to 255 ASCII characters, such as a UUID.', {
    code: 'invalid_idempotency_key',
  });
}

function senderOf({ ip = '' }: Request, { locals }: Response): string {
  const user: unknown = locals.user;
  // Some proxies append the client's port, which changes with every connection.
  if (!user) return `address ${ip.replace(/^([\d.]+|\[.+\]):\d+$/, '$1')}`;
  const id: unknown = typeof user === 'object' ? Reflect.get(user, 'id') : user;
  if (typeof id === 'string' || typeof id === 'number') return `user ${id}`;
  throw new Error(
    'Idempotent tells users apart by the id of the attribute "user", which has none.',
  );
}
