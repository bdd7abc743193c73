import type { TestAppOptions } from '#kernel';
import type { Role } from '../../../../app/src/domain/organisations/roles.js';
import { actAs } from '../../../support/act-as.js';
import { sentMail } from '../../../support/sent-mail.js';
import { startAccounts } from '../accounts/start-accounts.js';

export const path = '/api/organisations/1';

/** The application with one organisation and its owner. Registration is closed. */
export async function startOrganisation(config: TestAppOptions['config'] = {}) {
  const app = await startAccounts({
    config: {
      'auth.registration': false,
      'organisations.invitationDays': 7,
      'organisations.invitationPage': '/invitations/acceptance',
      ...config,
    },
  });
  const join = (role: Role) => actAs(app, { member: { role } });
  const owner = await join('owner');

  const lastToken = async () => {
    const texts = (await sentMail(app)).map(({ text }) => text).join();
    return texts.match(/(?<=acceptance\?token=)\w+/g)!.at(-1)!;
  };
  /** Gives the token of the mail's link. */
  const invite = async (email: string, role: Role = 'member', by = owner) => {
    await by.post(`${path}/invitations`, { json: { email, role } });
    return lastToken();
  };
  const roleOf = async (email: string) =>
    (await owner.get(`${path}/members`)).json.items.find((each) => each.email === email)?.role;
  return Object.assign(app, { owner, join, invite, lastToken, roleOf });
}
