import { injectable } from 'inversify';
import { confirm } from 'keelson/database/console';
import { Organisations } from 'keelson/organisations/application';
import { Command, CommandError, Logger, type CommandInput } from '#kernel';
import { ManageOrganisations } from '../../application/organisations/manage-organisations.js';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';

@injectable()
export class DeleteOrganisationCommand extends Command {
  readonly name = 'organisation:delete';
  readonly description =
    'Delete an organisation with all its data. Its members keep their accounts';
  override readonly usage = 'ID';
  override readonly options = {
    yes: { type: 'boolean', short: 'y', description: 'Delete without asking' },
  } as const;

  constructor(
    private readonly repository: OrganisationRepository,
    private readonly organisations: Organisations,
    private readonly manage: ManageOrganisations,
    private readonly logger: Logger,
  ) {
    super();
  }

  async run({ args: [typed = ''], options, print }: CommandInput): Promise<void> {
    const found = /^\d{1,15}$/.test(typed) && (await this.repository.find(Number(typed)));
    if (!found)
      throw new CommandError(`No organisation has the id "${typed}". See organisation:list.`);

    const { id, name } = found;
    const owners = (await this.manage.ownersOf(id)).map(({ user }) => user.email).join(', ');
    if (!options.yes)
      await confirm(
        `This deletes "${name}" (${id}), owned by ${owners}, and all its data, for good.`,
      );
    await this.organisations.delete(id);
    this.logger.warn('Deleted an organisation', { organisationId: id });
    print(`Deleted "${name}".`);
  }
}
