import { code } from 'keelson/generate';
import { namesItself } from './targets.js';

/** @import { Resource } from './model.js' */
/** @import { Target } from './targets.js' */

/**
 * The targets that do not name their own records, as today's resources do.
 * @param {Resource} resource
 */
export function foreignTargets({ targets }) {
  return targets.filter((target) => !namesItself(target));
}

/** @param {Resource} resource */
export function foreignNames(resource) {
  return Object.fromEntries(
    foreignTargets(resource).map((target) => [
      `app/src/infrastructure/names/${target.one.kebab}-names.ts`,
      (resource.isStored ? inDatabase : inMemory)(target),
    ]),
  );
}

/** @param {Target} target */
function inDatabase({ one, many, label, origin, isGuarded }) {
  const hasPolicy = origin === 'older' && isGuarded;
  return code`
    import { injectable } from 'inversify';
    import { TableNames } from 'keelson/database';
    import { ${one.pascal}Policy } from '../../application/${many.kebab}/${one.kebab}-policy.js';
    import type { User } from '../../domain/accounts/user.js';
    import { Database } from '../database/database.js';

    /** Names ${many.text} for the resources that refer to them.${!hasPolicy && ' Override visibleTo() to hide some.'} */
    @injectable()
    export class ${one.pascal}Names extends TableNames${hasPolicy && '<User>'} {
      constructor(database: Database${hasPolicy && `, private readonly policy: ${one.pascal}Policy`}) {
        super(database, { table: '${many.snake}', one: '${one.text}', ${label && `label: '${label}', `}isGuarded: ${String(isGuarded)} });
      }

      ${
        hasPolicy &&
        code`
          protected override visibleTo(user: User): object {
            return this.policy.visibleTo(user);
          }`
      }
    }`;
}

/** @param {Target} target */
function inMemory({ one, many, label }) {
  return code`
    import { injectable } from 'inversify';
    import { InMemoryNames, InMemoryTables } from 'keelson/resources';

    /** Names ${many.text} for the resources that refer to them. */
    @injectable()
    export class ${one.pascal}Names extends InMemoryNames {
      constructor(tables: InMemoryTables) {
        super(tables, { table: '${many.snake}', one: '${one.text}'${label && `, label: '${label}'`} });
      }
    }`;
}
