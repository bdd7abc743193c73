import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';
import { tableConstant } from './table.js';

/** @import { Resource } from './model.js' */

/** @param {Resource} resource */
export function adapterOf({ one, isStored, isAudited }) {
  const [prefix, file] = isStored ? ['Kysely', 'kysely'] : ['InMemory', 'in-memory'];
  return {
    base: `${isAudited ? 'Audited' : prefix}Repository`,
    type: `${prefix}${one.pascal}Repository`,
    file: `${file}-${one.kebab}-repository`,
  };
}

/** @param {Resource} resource */
export function adapter(resource) {
  const { one, many, entity, isStored, isAudited } = resource;
  const { base, type, file } = adapterOf(resource);
  const [store, storeType] = isStored ? ['database', 'Database'] : ['tables', 'InMemoryTables'];
  return {
    [`app/src/infrastructure/${many.kebab}/${file}.ts`]: code`
      import { injectable } from 'inversify';
      import { AuditedRepository, AuditTrail } from 'keelson/audit';
      import { KyselyRepository } from 'keelson/database';
      import { InMemoryRepository, InMemoryTables } from 'keelson/resources';
      import { Clock } from '../../domain/clock.js';
      import type { ${one.pascal}Repository } from '../../domain/${many.kebab}/${one.kebab}-repository.js';
      ${importOfEntity(resource)}
      import { Database } from '../database/database.js';
      import { ${tableConstant(resource)} } from './${many.kebab}-table.js';

      @injectable()
      export class ${type} extends ${base}<${entity}, ${one.pascal}Fields> implements ${one.pascal}Repository {
        constructor(${store}: ${storeType}, clock: Clock${isAudited && ', trail: AuditTrail'}) {
          super(${store}, clock, ${tableConstant(resource)}${isAudited && ', trail'});
        }
      }`,
  };
}
