import { expect, test } from '@jest/globals';
import { Router } from 'keelson';
import {
  statusesOf,
  type Statuses,
} from '../../../../../test/src/http/accounts/pages/statuses-of.js';
import { startAccounts } from '../../../../../test/src/http/accounts/start-accounts.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { startProvider } from '../support/provider.js';

const all = (status: Statuses[string][number]) => [status, status, status];
const guarded = (status: number): Statuses[string] => ['sign in', status, status];
const forAdmins = (status: number): Statuses[string] => ['sign in', 403, status];

const IN_ORGANISATION = [
  'GET ',
  'PATCH ',
  'GET /audit',
  'GET /members',
  'PATCH /members/1',
  'DELETE /members/1',
  'GET /invitations',
  'POST /invitations',
  'POST /invitations/1/resend',
  'DELETE /invitations/1',
];
const forOutsiders = (requests: string[], prefix: string, statuses: Statuses[string]) =>
  Object.fromEntries(
    requests.map((request) => [request.replace(' ', ` ${prefix}/organisations/1`), statuses]),
  );

// What nobody, a user and an admin get. The example's routes have their table among the shipped tests.
const STATUSES: Statuses = {
  'POST /api/users': all(422),
  'POST /api/tokens': all(422),
  'GET /api/me': [401, 200, 200],
  'POST /api/password-resets': all(422),
  'PUT /api/password': all(422),
  'POST /api/email-changes': [401, 422, 422],
  'POST /api/email-verifications': [401, 202, 202],
  'PUT /api/email': all(422),
  'GET /api/organisations': [401, 200, 200],
  'POST /api/organisations': [401, 422, 422],
  'POST /api/invitations/acceptance': all(422),
  ...forOutsiders(IN_ORGANISATION, '/api', [401, 404, 404]),
  'GET /api/admin/audit': [401, 403, 200],
  'DELETE /api/tokens/current': [401, 204, 204],
  'GET /login': all(200),
  'POST /login': all(422),
  'GET /login/sso': all(303),
  'GET /login/sso/callback': all(400),
  'GET /register': all(200),
  'POST /register': all(422),
  'GET /forgot-password': all(200),
  'POST /forgot-password': all(422),
  'GET /reset-password': all(410),
  'POST /reset-password': all(422),
  'GET /reset-password/done': all(200),
  'GET /confirm-email': all(410),
  'POST /confirm-email': all(422),
  'GET /account': guarded(200),
  'POST /account/password': guarded(422),
  'POST /account/tokens': guarded(201),
  'DELETE /account/tokens/1': guarded(303),
  'GET /account/email': guarded(200),
  'POST /account/email': guarded(422),
  'POST /account/email/verification': guarded(202),
  'POST /account/locale': guarded(422),
  'GET /account/sso': guarded(200),
  'POST /account/sso': guarded(200),
  'DELETE /account/sso': guarded(303),
  'GET /organisations': guarded(200),
  'POST /organisations': guarded(422),
  'GET /invitations/acceptance': all(410),
  'POST /invitations/acceptance': all(410),
  ...forOutsiders([...IN_ORGANISATION, 'GET /edit', 'GET /members/1/delete'], '', guarded(404)),
  'GET /admin/audit': forAdmins(200),
  'GET /admin/users': forAdmins(200),
  'GET /admin/users/1': forAdmins(200),
  'POST /admin/users/1/roles': forAdmins(303),
  'POST /admin/users/1/status': forAdmins(303),
  'GET /logout': all(200),
  'POST /admin/users/1/sign-out': forAdmins(303),
  'POST /logout': all('sign in'),
};
const ELSEWHERE = /^(?:\/api)?\/(?:$|customers|health|hello|docs|openapi|dev\/mail)/;

test('with every part, each route answers nobody, a user and an admin as the table says', async () => {
  const app = await startAccounts({ config: (await startProvider()).config });
  await actAs(app, { member: {} });
  const declared = [...app.container.get(Router)]
    .filter(({ path }) => !ELSEWHERE.test(path))
    .map(({ methods, path }) => `${methods[0]} ${path.replace(/\{.+?\}/g, '1')}`);
  expect(declared.sort()).toEqual(Object.keys(STATUSES).sort());
  expect(await statusesOf(app, Object.keys(STATUSES))).toEqual(STATUSES);
});
