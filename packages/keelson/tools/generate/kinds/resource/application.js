import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';

/** @import { Resource } from './model.js' */

/** @param {Resource} resource */
export function application(resource) {
  const { one, many, entity, variable, isStored, isGuarded, isScoped, actor } = resource;
  const { kebab, pascal } = one;
  const folder = `app/src/application/${many.kebab}`;
  const base = isGuarded
    ? `${isScoped ? 'Organisation' : 'Guarded'}Records<${entity}, ${pascal}Fields, ${actor.type}>`
    : `OpenRecords<${entity}, ${pascal}Fields>`;
  const services = [
    `repository: ${pascal}Repository`,
    ...(isGuarded ? [`policy: ${pascal}Policy`] : []),
    'catalog: RecordCatalog',
    ...(isStored ? ['transactions: Transactions'] : []),
  ];

  return {
    [`${folder}/manage-${many.kebab}.ts`]: code`
      import { injectable } from 'inversify';
      import { OrganisationRecords } from 'keelson/organisations/application';
      import { GuardedRecords, OpenRecords, RecordCatalog } from 'keelson/resources/application';
      import type { ${actor.type} } from '../../${actor.file}';
      import { ${pascal}Repository } from '../../domain/${many.kebab}/${kebab}-repository.js';
      ${importOfEntity(resource)}
      import { Transactions } from '../database/transactions.js';
      import { ${pascal}Policy } from './${kebab}-policy.js';

      /** It inherits list, find, add, change, transition and remove, and hooks such as beforeSave and afterSave. */
      @injectable()
      export class Manage${many.pascal} extends ${base} {
        constructor(${services.join(', ')}) {
          super(${services.map((service) => service.split(':')[0]).join(', ')});
        }

        protected override async check(${variable}: ${pascal}Fields, stored?: ${entity}): Promise<void> {
          // Throw here to refuse an addition, or a change of what is stored.
        }
      }`,

    ...(isGuarded && {
      [`${folder}/${kebab}-policy.ts`]: (isScoped ? memberPolicy : policy)(resource),
    }),
  };
}

/** @param {Resource} resource */
function policy({ one: { kebab, pascal }, many, variable, anyOne, references }) {
  const owner = references.find(({ target }) => target.one.kebab === 'user')?.property;
  const field = owner ?? 'ownerId';
  const given = owner ? '' : ', given such a field';
  return code`
    import { injectable } from 'inversify';
    import type { User } from '../../domain/accounts/user.js';
    import type { ${pascal}Fields } from '../../domain/${many.kebab}/${kebab}.js';

    /** Who may do what with ${many.text}. As it stands, every signed-in user may do everything. */
    @injectable()
    export class ${pascal}Policy {
      /**
       * The values that ${anyOne} must have to be listed and found for this user.
       * "Only its owner" is \`{ ${field}: user.id }\`${given}.
       */
      visibleTo(user: User): Partial<${pascal}Fields> {
        return {};
      }

      /**
       * Asked before adding and deleting, and for both the old and the new state of a change.
       * "Only its owner" is \`${variable}.${field} === user.id\`.
       */
      mayWrite(user: User, ${variable}: ${pascal}Fields): boolean | Promise<boolean> {
        return true;
      }
    }`;
}

/** @param {Resource} resource */
function memberPolicy({ one: { kebab, pascal }, many, variable, anyOne, references }) {
  const owner = references.find(({ target }) => target.one.kebab === 'user')?.property;
  return code`
    import { injectable } from 'inversify';
    import type { ${pascal}Fields } from '../../domain/${many.kebab}/${kebab}.js';
    import type { Member } from '../../domain/organisations/member.js';

    /**
     * Who may do what with an organisation's ${many.text}. As it stands, every member may do everything.
     * Those of other organisations never get here. Both methods may be async.
     */
    @injectable()
    export class ${pascal}Policy {
      /**
       * The values that ${anyOne} must have to be listed and found for this member.
       * "Only their own" is \`{ ${owner ?? 'ownerId'}: member.userId }\`${!owner && ', given such a field'}.
       */
      visibleTo(member: Member): Partial<${pascal}Fields> | Promise<Partial<${pascal}Fields>> {
        return {};
      }

      /**
       * Asked before adding and deleting, and for both the old and the new state of a change.
       * "Only owners and admins" is \`member.hasRole('owner', 'admin')\`.
       */
      mayWrite(member: Member, ${variable}: ${pascal}Fields): boolean | Promise<boolean> {
        return true;
      }
    }`;
}
