import { injectable } from 'inversify';
import { RepeatedForms } from 'keelson/forms/http';
import type { Middleware, Next, Request, Response } from '#kernel';
import { BrowserSessions } from '../browser-sessions.js';

/**
 * Gives a double click the answer of the first click, and its sign-in. It comes before the session is
 * checked, since the first click may have ended that.
 */
@injectable()
export class OncePerForm implements Middleware {
  constructor(
    private readonly forms: RepeatedForms,
    private readonly sessions: BrowserSessions,
  ) {}

  process(request: Request, response: Response, next: Next): Promise<unknown> {
    const { vid, sid } = request.cookies as Record<string, string | undefined>;
    return this.forms.once(request, response, next, {
      browser: vid ?? sid,
      // Only a sign-in changes the session's id.
      read: () => (String(sid).includes(request.sessionID) ? undefined : request.session?.signIn),
      restore: async ({ userId: id, credentialsVersion }) => {
        await this.sessions.open(request, response);
        await this.sessions.signIn(request, { id, credentialsVersion });
      },
    });
  }
}
