import { Organisations } from 'keelson/organisations';
import type { TestApp } from '#kernel';
import type { User } from '../../app/src/domain/accounts/user.js';
import { MemberRepository } from '../../app/src/domain/organisations/member-repository.js';
import { OrganisationRepository } from '../../app/src/domain/organisations/organisation-repository.js';
import { OWNER, type Role } from '../../app/src/domain/organisations/roles.js';

type App = Pick<TestApp, 'container'>;

const usual = new WeakMap<object, Promise<{ id: number }>>();

/** The organisation of a test that names none. It is made when first needed, and has the id 1. */
function usualOrganisation({ container }: App) {
  if (!usual.has(container))
    usual.set(container, container.get(OrganisationRepository).add('Usual Ltd'));
  return usual.get(container)!;
}

/** One more organisation, beside the usual one. */
export async function addOrganisation(app: App, name = 'Other Ltd') {
  await usualOrganisation(app);
  return app.container.get(OrganisationRepository).add(name);
}

/** Runs work in the given organisation, else in the current one, else in the usual one. */
export async function inOrganisation<T>(
  app: App,
  work: () => T | Promise<T>,
  organisationId?: number,
) {
  const organisations = app.container.get(Organisations);
  const id = organisationId ?? organisations.currentId ?? (await usualOrganisation(app)).id;
  return organisations.within(id, work);
}

/** Where a test's user is a member, and as what. */
export interface Membership {
  role?: Role;
  organisationId?: number;
}

/** Makes a user a member without an invitation. It also puts one user into a second organisation. */
export function addMember(app: App, user: User, { role = OWNER, organisationId }: Membership = {}) {
  const members = app.container.get(MemberRepository);
  const add = async () => {
    await members.add(user.id, role);
    return (await members.find(user.id))!;
  };
  return inOrganisation(app, add, organisationId);
}
