import { expect, test } from '@jest/globals';
import { DeleteOrganisationCommand } from '../../../../app/src/console/organisations/delete-organisation-command.js';
import { ListOrganisationsCommand } from '../../../../app/src/console/organisations/list-organisations-command.js';
import { actAs } from '../../../support/act-as.js';
import { addOrganisation } from '../../../support/organisations.js';
import { startApp } from '../../../support/start-app.js';

test('an operator deletes an organisation, and its member keeps the account', async () => {
  const app = await startApp();
  const client = await actAs(app, { member: {} });
  const { id: organisationId } = await addOrganisation(app, 'Harbour');
  await actAs(app, { email: 'ada@example.com', member: { organisationId } });
  const lines: string[] = [];
  const input = (id: string) => ({
    args: [id],
    options: { yes: true },
    print: (line: string) => lines.push(line),
  });

  const command = app.container.get(DeleteOrganisationCommand);
  await expect(command.run(input('Harbour'))).rejects.toThrow('No organisation has the id');
  await command.run(input('1'));
  await app.container.get(ListOrganisationsCommand).run(input(''));
  expect(lines).toEqual([
    'Deleted "Usual Ltd".',
    'ID  NAME     OWNERS\n2   Harbour  ada@example.com',
  ]);
  expect((await client.get('/api/organisations')).json.items).toEqual([]);
});
