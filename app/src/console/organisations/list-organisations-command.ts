import { injectable } from 'inversify';
import { Command, formatTable, type CommandInput } from '#kernel';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';

@injectable()
export class ListOrganisationsCommand extends Command {
  readonly name = 'organisation:list';
  readonly description = 'List the organisations';

  constructor(private readonly repository: OrganisationRepository) {
    super();
  }

  async run({ print }: CommandInput): Promise<void> {
    const rows = (await this.repository.list()).map(({ id, name }) => [String(id), name]);
    print(rows.length > 0 ? formatTable([['ID', 'NAME'], ...rows]) : 'There are no organisations.');
  }
}
