import type { Router } from '#kernel';
import { AcceptancePagesController } from '../src/http/organisations/pages/acceptance-pages-controller.js';
import { InvitationPagesController } from '../src/http/organisations/pages/invitation-pages-controller.js';
import { MemberPagesController } from '../src/http/organisations/pages/member-pages-controller.js';
import { OrganisationPagesController } from '../src/http/organisations/pages/organisation-pages-controller.js';

export function organisationPages(router: Router): void {
  router.register(
    OrganisationPagesController,
    MemberPagesController,
    InvitationPagesController,
    AcceptancePagesController,
  );
}
