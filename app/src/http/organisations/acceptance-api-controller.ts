import {
  Controller,
  Describe,
  NO_VERSION,
  noContent,
  Post,
  UseMiddleware,
  type Reply,
} from '#kernel';
import { AcceptInvitation } from '../../application/organisations/accept-invitation.js';
import { User } from '../../domain/accounts/user.js';
import { OptionalUser } from '../accounts/optional-user.js';
import { AcceptanceDto } from './organisation-dtos.js';

@Controller({ pattern: '/api/invitations/acceptance', version: NO_VERSION })
export class AcceptanceApiController {
  /** Accept an invitation. If its email has an account, send that user's token; otherwise, a password for a new one. */
  @Post({ name: 'organisation-invitations.accept' })
  @UseMiddleware(OptionalUser)
  @Describe({ problems: [401, 403] })
  async accept(
    dto: AcceptanceDto,
    acceptInvitation: AcceptInvitation,
    user?: User,
  ): Promise<Reply<void, 204>> {
    await acceptInvitation.execute(dto.token, user, dto.password);
    return noContent();
  }
}
