import { readFileSync } from 'node:fs';
import { code } from 'keelson/generate';
import { adapter } from './resource/adapter.js';
import { apiTests } from './resource/api-tests.js';
import { api } from './resource/api.js';
import { application } from './resource/application.js';
import { csv } from './resource/csv.js';
import { domain } from './resource/domain.js';
import { dtos } from './resource/dtos.js';
import { formTemplates } from './resource/form-templates.js';
import { historyTemplate } from './resource/history.js';
import { firstMigration } from './resource/migrations.js';
import { describeResource, keyLimitAdvice } from './resource/model.js';
import { foreignNames } from './resource/foreign-names.js';
import { pageTemplates } from './resource/page-templates.js';
import { pageTests } from './resource/page-tests.js';
import { pages } from './resource/pages.js';
import { seeder } from './resource/seeder.js';
import { table } from './resource/table.js';
import { namesItself } from './resource/targets.js';
import { testData, unfillable } from './resource/test-data.js';
import { wiringCalls, wiringFile } from './resource/wiring.js';

/** @import { Resource } from './resource/model.js' */

/** @type {import('keelson/generate').Kind} */
export function resource(name, request) {
  const model = describeResource(name, request);
  const { isStored, hasPages, migrations } = model;
  const canAddRows = unfillable(model).length === 0;

  return {
    files: {
      ...domain(model),
      ...application(model),
      // A migration is written once, and never again from a later template.
      ...(isStored && !request.migrations && firstMigration(model)),
      ...table(model),
      ...adapter(model),
      ...(isStored && seeder(model)),
      ...dtos(model),
      ...api(model),
      ...(model.hasCsv && csv(model)),
      ...(hasPages && { ...pages(model), ...pageTemplates(model), ...formTemplates(model) }),
      ...(hasPages && model.isAudited && historyTemplate(model)),
      ...wiringFile(model),
      ...(canAddRows && testData(model)),
      ...apiTests(model),
      ...(canAddRows && hasPages && pageTests(model)),
    },
    shared: { ...sharedFiles(model), ...foreignNames(model) },
    wiring: wiringCalls(model),
    migrations,
    isScoped: model.isScoped,
    isAudited: model.isAudited,
    hasCsv: model.hasCsv,
    next: nextSteps(model),
  };
}

/** @param {Resource} model */
function sharedFiles({ hasPages, hasCsv, lists, files }) {
  /** @param {string} file */
  const read = (file) => readFileSync(new URL(`shared/${file}`, import.meta.url), 'utf8');
  return {
    'app/src/domain/record-repository.ts': read('record-repository.ts.txt'),
    ...(hasPages && { 'templates/kit/records.twig': read('records.twig') }),
    ...(files.length > 0 && { 'app/src/domain/record-file.ts': read('record-file.ts.txt') }),
    ...(hasPages && files.length > 0 && { 'templates/kit/files.twig': read('files.twig') }),
    ...(hasPages &&
      hasCsv && {
        'templates/kit/import.twig': read('import.twig'),
        'templates/kit/imported.twig': read('imported.twig'),
      }),
    ...(hasPages && lists.length > 0 && { 'templates/kit/rows.twig': read('rows.twig') }),
  };
}

/** @param {Resource} model */
function nextSteps(model) {
  const { one, many, targets, isStored, isGuarded, isScoped, hasPages } = model;
  const handWritten = targets.filter((target) => target.origin === 'other');
  return code`
    Test it: npm test -- ${many.kebab}
    ${isStored && 'Fill it: npm run cli -- db:seed'}
    ${hasPages ? `Try it: npm run dev, and open /${isScoped ? 'organisations' : many.kebab}` : !isGuarded && `Try it: npm run cli -- run api ${many.kebab}`}
    ${
      isGuarded
        ? `Every ${isScoped ? 'member of an organisation' : 'signed-in user'} may do everything${isScoped ? ' in it' : ''}, until ${one.pascal}Policy says otherwise.`
        : `Its routes are open to anyone until you give them middleware in app/wiring/${many.kebab}.ts.`
    }
    ${keyLimitAdvice(model)}
    ${!isStored && 'Its data is kept in memory, and is gone when the process ends.'}
    ${targets
      .filter((target) => target.isGuarded && !isGuarded)
      .map(
        (target) =>
          `Without --auth it has no user to check a reference for, so it takes the id of any ${target.one.text}. Only a signed-in user sees their names.`,
      )}
    ${targets
      .filter((target) => hasPages && !namesItself(target) && target.origin !== 'older')
      .map(
        (target) =>
          `${target.one.pascal}Names decides which ${target.many.text} the pages name and offer. At first that is all of them.`,
      )}
    ${unfillable(model).map(({ target }) => `Tests that store ${many.text} are left to do, since there is no test/src/domain/${target.many.kebab}/add-${target.one.kebab}.ts.`)}
    ${handWritten.map((target) => `Deleting a row of ${target.many.snake} that is referred to now fails. Have its adapter check Database.isForeignKeyViolation, to answer 409.`)}`;
}
