import type { Container } from 'inversify';
import { bindIsolation, declareOrganisationTables, MemberNames } from 'keelson/organisations';
import { RecordSource } from 'keelson/resources';
import { Command, StartupCheck, type Application, type Router } from '#kernel';
import { Job } from '../src/application/jobs/job.js';
import { InvitationPolicy } from '../src/application/organisations/invitation-policy.js';
import { SendInvitation } from '../src/application/organisations/send-invitation.js';
import { DeleteOrganisationCommand } from '../src/console/organisations/delete-organisation-command.js';
import { ListOrganisationsCommand } from '../src/console/organisations/list-organisations-command.js';
import { InvitationRepository } from '../src/domain/organisations/invitation-repository.js';
import { MemberRepository } from '../src/domain/organisations/member-repository.js';
import {
  AlreadyMember,
  InvitationNotFound,
  LastOwner,
  MemberNotFound,
  OrganisationNotFound,
  RoleTooLow,
  SignInRequired,
  WrongInvitee,
} from '../src/domain/organisations/organisation-errors.js';
import { OrganisationRepository } from '../src/domain/organisations/organisation-repository.js';
import { AcceptanceApiController } from '../src/http/organisations/acceptance-api-controller.js';
import { InvitationApiController } from '../src/http/organisations/invitation-api-controller.js';
import { MemberApiController } from '../src/http/organisations/member-api-controller.js';
import { OrganisationApiController } from '../src/http/organisations/organisation-api-controller.js';
import { Migration } from '../src/infrastructure/database/migration.js';
import { ConfiguredInvitationPolicy } from '../src/infrastructure/organisations/configured-invitation-policy.js';
import { CreateOrganisations } from '../src/infrastructure/organisations/create-organisations.js';
import { KyselyInvitationRepository } from '../src/infrastructure/organisations/kysely-invitation-repository.js';
import { KyselyMemberRepository } from '../src/infrastructure/organisations/kysely-member-repository.js';
import { KyselyOrganisationRepository } from '../src/infrastructure/organisations/kysely-organisation-repository.js';

export function bindOrganisations(container: Container): void {
  bindIsolation(container);
  declareOrganisationTables(
    container,
    'organisation_members',
    'organisation_former_members',
    'organisation_invitations',
  );

  container.bind(OrganisationRepository).to(KyselyOrganisationRepository);
  container.bind(MemberRepository).to(KyselyMemberRepository);
  container.bind(InvitationRepository).to(KyselyInvitationRepository);
  container.bind(InvitationPolicy).toService(ConfiguredInvitationPolicy);
  container.bind(StartupCheck).toService(ConfiguredInvitationPolicy);
  container.bind(RecordSource).to(MemberNames);
  container.bind(Migration).to(CreateOrganisations);
  container.bind(Job).to(SendInvitation);
  container.bind(Command).to(ListOrganisationsCommand);
  container.bind(Command).to(DeleteOrganisationCommand);
}

export function mapOrganisationErrors(app: Application): void {
  app
    .mapError(SignInRequired, 401, { headers: { 'WWW-Authenticate': 'Bearer' } })
    .mapError(RoleTooLow, 403)
    .mapError(WrongInvitee, 403)
    .mapError(OrganisationNotFound, 404)
    .mapError(MemberNotFound, 404)
    .mapError(InvitationNotFound, 404)
    .mapError(AlreadyMember, 409)
    .mapError(LastOwner, 409);
}

export function organisationApi(router: Router): void {
  router.register(
    OrganisationApiController,
    MemberApiController,
    InvitationApiController,
    AcceptanceApiController,
  );
}
