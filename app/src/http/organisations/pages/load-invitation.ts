import { injectable } from 'inversify';
import type { Middleware, Next, Request, Response } from '#kernel';
import { AcceptInvitation } from '../../../application/organisations/accept-invitation.js';
import { InvalidLink } from '../../../domain/accounts/recovery/account-links.js';
import { Views } from '../../views/views.js';

/** Gives the page `invitation` and `token`, tells no other site of the token, and explains a dead link. */
@injectable()
export class LoadInvitation implements Middleware {
  constructor(
    private readonly acceptInvitation: AcceptInvitation,
    private readonly views: Views,
  ) {}

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    response.set('Referrer-Policy', 'no-referrer');
    const token = (request.body as { token?: unknown } | null)?.token ?? request.query.token;
    try {
      if (typeof token !== 'string') throw new InvalidLink();
      Object.assign(response.locals, {
        token,
        invitation: await this.acceptInvitation.preview(token),
      });
      return await next();
    } catch (error) {
      if (!(error instanceof InvalidLink)) throw error;
      return this.views.render('organisations/dead-invitation.twig', {}, { status: 410 });
    }
  }
}
