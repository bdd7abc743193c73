import { code } from 'keelson/generate';
import { referencesAmong } from './model.js';

/** @import { Field, Resource } from './model.js' */

/**
 * The references that a test cannot fill, since it knows no way to add what they refer to.
 * @param {Resource} resource
 */
export function unfillable({ allFields }) {
  return referencesAmong(allFields).filter(
    ({ target, isOptional }) => !target.sample && !isOptional,
  );
}

/**
 * The imports that the samples of references need.
 * @param {Resource} resource
 * @param {string[]} others Those that the file has anyway.
 */
export function sampleImports({ allFields }, others = []) {
  const references = referencesAmong(allFields);
  return [
    ...new Set([...others, ...references.flatMap(({ target }) => target.sample?.imports ?? [])]),
  ];
}

/**
 * A field and its first or second sample, as JSON has it.
 * @param {Field} field
 * @param {0 | 1} which
 */
export function sampleField({ property, type, target }, which) {
  return `${property}: ${target?.sample?.id ?? type.samples[which]},`;
}

/**
 * The options of a POST with some values. They go with the files that a record cannot do without.
 * @param {Resource} resource
 * @param {'json' | 'form'} option
 * @param {string} values As TypeScript.
 */
export function bodyOf({ files }, option, values = option) {
  const required = files.filter(({ isOptional }) => !isOptional);
  if (required.length === 0)
    return values === option ? `{ ${option} }` : `{ ${option}: ${values} }`;
  return `{ multipart: { ...(${values}), ${required.map(({ property }) => `${property}: file`).join(', ')} } }`;
}

/** @param {Resource} resource */
export function sampleFile({ files }) {
  return files.length > 0 && "const file = new File(['%PDF-1.4'], 'Büro.pdf');\n";
}

/**
 * The path that a test asks for. The usual organisation of a test has the id 1.
 * @param {Resource} resource
 */
export function testPath({ many, isScoped }) {
  return `${isScoped ? '/organisations/1' : ''}/${many.kebab}`;
}

/**
 * A repository's call in a test, in the usual organisation if it needs one.
 * @param {{ isScoped: boolean }} owner
 * @param {string} call
 */
export function repositoryCall({ isScoped }, call) {
  return isScoped ? `inOrganisation(app, () => ${call})` : call;
}

/** @param {Resource} resource */
export function testData(resource) {
  const { one, many, fields, lists, uniques, anyOne, isScoped } = resource;
  const { kebab, pascal } = one;
  const domain = `../../../../app/src/domain/${many.kebab}`;
  const isCounted = uniques.some(({ target, isReadOnly }) => !target && !isReadOnly);
  /** @param {Field} field */
  const valueOf = ({ kind, type, target, isOptional, isUnique, isReadOnly, initial }) => {
    if (isReadOnly) return initial;
    if (target) return isOptional ? 'null' : target.sample?.id;
    if (kind === 'file' && isOptional) return 'null';
    return isUnique ? type.counted : (type.stored ?? type.samples[0]);
  };

  return {
    [`test/src/domain/${many.kebab}/add-${kebab}.ts`]: code`
      import { newFile } from 'keelson/files/application';
      import type { TestApp } from '#kernel';
      import { ${pascal}Repository } from '${domain}/${kebab}-repository.js';
      import type { ${pascal}Fields } from '${domain}/${kebab}.js';
      import { inOrganisation } from '../../../support/organisations.js';
      ${sampleImports(resource).map((line) => line.replace('../../domain/', '../'))}

      ${isCounted && 'let added = 0;\n'}
      /** Stores ${anyOne} for a test, with valid values where it gives none. */
      export async function add${pascal}(app: TestApp, fields: Partial<${pascal}Fields> = {}) {
        ${isCounted && 'const count = ++added;'}
        return ${isScoped && 'inOrganisation(app, async () => '}app.container.get(${pascal}Repository).add({
          ${fields.map((field) => `${field.property}: ${field.target && !field.isOptional ? `fields.${field.property} ?? ` : ''}${valueOf(field)},`)}
          ${lists.map(({ property }) => `${property}: [],`)}
          ...fields,
        })${isScoped && ')'};
      }`,
  };
}
