import { injectable } from 'inversify';
import { Command, formatTable, type CommandInput } from '#kernel';
import { ManageOrganisations } from '../../application/organisations/manage-organisations.js';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';

@injectable()
export class ListOrganisationsCommand extends Command {
  readonly name = 'organisation:list';
  readonly description = 'List the organisations';

  constructor(
    private readonly repository: OrganisationRepository,
    private readonly manage: ManageOrganisations,
  ) {
    super();
  }

  async run({ print }: CommandInput): Promise<void> {
    const rows: string[][] = [];
    for (const { id, name } of await this.repository.list()) {
      const owners = await this.manage.ownersOf(id);
      rows.push([String(id), name, owners.map(({ user }) => user.email).join(', ')]);
    }
    print(
      rows.length > 0
        ? formatTable([['ID', 'NAME', 'OWNERS'], ...rows])
        : 'There are no organisations.',
    );
  }
}
