import { injectable } from 'inversify';
import { Logger, type Next, type Request, type Response } from '../../../../index.js';
import { AnswerStore } from '../../application/answer-store.js';
import { formKeyOf } from '../form-key.js';
import { answerOf, replyOf, type Answer } from './answer.js';
import { hasWholeBody, RequestKey } from './request-key.js';
import { takeTurn } from './take-turn.js';

/** Long enough for a second click or a reload, and too short for the next person at the computer. */
const SECONDS = 60;

/** What a form did to its browser besides the answer, such as signing it in. */
export interface FormEffect<State> {
  /** A cookie's value that only this browser has. Without one, no repeat is recognised. */
  readonly browser: string | undefined;
  read(): State | undefined;
  /** Does it for the repeat too, since the browser drops the first answer. */
  restore(state: State): Promise<void>;
}

/**
 * Answers a form's repeat as the form was answered, for a minute. Unlike Idempotent it opens no
 * transaction, so it suits slow work such as hashing a password, and failures that have to be counted.
 */
@injectable()
export class RepeatedForms {
  constructor(
    private readonly answers: AnswerStore,
    private readonly logger: Logger,
  ) {}

  async once<State>(
    request: Request,
    response: Response,
    next: Next,
    effect: FormEffect<State>,
  ): Promise<unknown> {
    const sent = formKeyOf(request);
    if (!sent || !effect.browser || !(await hasWholeBody(request))) return next();
    const content = new RequestKey(sent, effect.browser, request).fingerprintOf(request);
    const key = new RequestKey(sent + content, effect.browser, request);

    const sealed = await takeTurn(async () => {
      if (await this.answers.claim(key.id, SECONDS)) return '';
      return (await this.answers.find(key.id))?.answer || undefined;
    });
    if (sealed) {
      const { answer, state } = key.open<{ answer: Answer; state?: State }>(sealed);
      if (state !== undefined) await effect.restore(state);
      return replyOf(answer);
    }

    let kept: string | undefined;
    try {
      const { reply, answer } = await answerOf(request, response, next);
      if (answer && answer.status < 400) kept = key.seal({ answer, state: effect.read() });
      return reply;
    } finally {
      await this.#settle(key.id, kept);
    }
  }

  /** The form's work is stored already. Failing it now would say that it was not. */
  async #settle(id: string, answer: string | undefined): Promise<void> {
    try {
      if (answer) await this.answers.keep(id, { fingerprint: '', answer }, SECONDS);
      else await this.answers.forget(id);
    } catch (error) {
      this.logger.error("A form's answer could not be kept for its repeat.", { error });
    }
  }
}
