import { expect, test } from '@jest/globals';
import { AuditTrail } from 'keelson/audit/application';
import { actAs } from '../../../../support/act-as.js';
import { startApp } from '../../../../support/start-app.js';

test("the page shows an admin a use case's entry, as text", async () => {
  const app = await startApp();
  const changes = { note: { from: null, to: '<b>{x}' } };
  await app.container
    .get(AuditTrail)
    .record({ action: 'report_sent', subject: 'reports', subjectId: 1, changes });

  const { text } = await (await actAs(app, { roles: ['admin'] })).get('/admin/audit');
  expect(text).toContain('Report sent');
  expect(text).toContain('<ins>&lt;b&gt;{x}</ins>');
  expect((await (await actAs(app)).get('/admin/audit')).status).toBe(403);
});
