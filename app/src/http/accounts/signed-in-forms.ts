import { injectable } from 'inversify';
import { HttpError, prefersHtml, type Request, type Response } from '#kernel';
import type { User } from '../../domain/accounts/user.js';
import { BrowserSessions } from './browser-sessions.js';
import { withoutSecrets } from './without-secrets.js';

/** Checks the forms of a signed-in browser, and keeps what was typed into one that outlived its session. */
@injectable()
export class SignedInForms {
  constructor(private readonly sessions: BrowserSessions) {}

  /** Throws unless the request passes the CSRF check. A page gets back the draft that it left. */
  async admit(request: Request, response: Response, user: User): Promise<void> {
    try {
      this.sessions.checkCsrf(request);
    } catch (error) {
      // The same person has signed in again, in another tab.
      const isOwn = this.sessions.csrf.originOf(request)?.userId === user.id;
      if (isOwn && error instanceof HttpError && prefersHtml(request))
        response.set('Refresh', `0; url=${await this.keepDraft(request)}`);
      throw error;
    }

    const draft = request.session?.draft;
    if (request.method !== 'GET' || draft?.userId !== user.id) return;
    if (draft.page !== this.sessions.csrf.pageOf(request)) return;
    response.locals.unsentValues = draft.values;
    delete request.session.draft;
  }

  /** Gives the form's page. Only a form that was shown to a user is kept, so a stranger can store nothing. */
  async keepDraft(request: Request): Promise<string | undefined> {
    const origin = this.sessions.csrf.originOf(request);
    if (!origin) return undefined;
    const values = withoutSecrets(request.body);
    if (Object.keys(values).length === 0) return origin.page;
    request.session.draft = { ...origin, values };
    await this.sessions.save(request);
    return origin.page;
  }
}
