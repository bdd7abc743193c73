import { inject } from 'inversify';
import { Organisations } from 'keelson/organisations/application';
import { enterOrganisation } from 'keelson/organisations/http';
import {
  StartupError,
  type Next,
  type Request,
  type Response,
  type RouteDescription,
} from '#kernel';
import type { User } from '../../domain/accounts/user.js';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import type { Member } from '../../domain/organisations/member.js';
import {
  OrganisationNotFound,
  RoleTooLow,
} from '../../domain/organisations/organisation-errors.js';
import { ROLES, type Role } from '../../domain/organisations/roles.js';
import { RequireUser } from '../accounts/require-user.js';

/**
 * Like RequireUser, and the user must be a member of the route's `{organisationId}`, with one of the
 * roles if any are given. It gives handlers `member`, and makes the organisation the current one.
 */
export function requireMember(...roles: Role[]): typeof RequireUser {
  const unknown = roles.find((role) => !ROLES.includes(role));
  if (unknown !== undefined)
    throw new StartupError(`requireMember: "${unknown}" is no role. They are ${ROLES.join(', ')}.`);

  class RequireMember extends RequireUser {
    static override readonly provides = ['user', 'member'];
    static readonly placeholders = ['organisationId'];
    static override readonly description: RouteDescription = {
      scheme: 'bearer',
      problems: roles.length > 0 ? [401, 403, 404] : [401, 404],
    };

    @inject(MemberRepository) private readonly members!: MemberRepository;
    @inject(Organisations) private readonly organisations!: Organisations;

    /** Pages ask it too, to offer only the links that a member may follow. */
    static admitsMember(member: Member): boolean {
      return roles.length === 0 || member.hasRole(...roles);
    }

    override process(request: Request, response: Response, next: Next): Promise<unknown> {
      return super.process(request, response, async () => {
        const [id, user] = [organisationIdOf(request), response.locals.user as User];
        // It is read for each request, so that a removed member is out at once.
        const member = await this.organisations.within(id, () => this.members.find(user.id));
        if (!member) throw new OrganisationNotFound();

        Object.assign(response.locals, { member, organisationId: id });
        return enterOrganisation(request, id, async () => {
          if (!RequireMember.admitsMember(member)) throw new RoleTooLow();
          return next();
        });
      });
    }
  }
  // The name is what `cli routes` shows.
  const name = `requireMember(${roles.map((role) => `'${role}'`).join(', ')})`;
  return Object.defineProperty(RequireMember, 'name', { value: name });
}

function organisationIdOf({ params: { organisationId } }: Request): number {
  if (!/^[1-9]\d{0,14}$/.test(String(organisationId))) throw new OrganisationNotFound();
  return Number(organisationId);
}
