import { expect, test } from '@jest/globals';
import { ManageUsers } from '../../../../app/src/application/accounts/manage-users.js';
import { actAs } from '../../../support/act-as.js';
import { startApp } from '../../../support/start-app.js';

test('an admin reads what was done to an account, and nobody else does', async () => {
  const app = await startApp();
  const [admin, clerk] = [await actAs(app, { roles: ['admin'] }), await actAs(app)];
  await app.container.get(ManageUsers).addRole(clerk.user.email, 'editor');

  const path = `/api/admin/audit?filter[subject]=users&filter[subjectId]=${clerk.user.id}`;
  expect((await admin.get(path)).json.items).toMatchObject([
    { action: 'roles_changed', changes: { roles: { from: [], to: ['editor'] } } },
    { action: 'token_issued', userId: clerk.user.id },
    { action: 'added' },
  ]);
  expect((await clerk.get(path)).status).toBe(403);
});
