import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';

/** @import { Name } from 'keelson/generate' */
/** @import { Field, Resource } from './model.js' */

/** @type {[RegExp, string][]} What a text field gets, by the last words of its name. */
const TEXTS = [
  [/e ?mail(?: address)?$/, 'email'],
  [/(?:phone|mobile|fax)(?: number)?$/, 'phone'],
  [/url|website|link$/, 'url'],
  [/(?:street|address)$/, 'street'],
  [/(?:zip|post ?code|postal code|zip code)$/, 'postcode'],
  [/(?:city|town|location)$/, 'city'],
  [/iban|bank account/, 'iban'],
  [/country$/, 'country'],
  [/(?:first|given) name$/, 'firstName'],
  [/(?:last name|family name|surname)$/, 'lastName'],
];
/** @type {[RegExp, string][]} And a name, by what it is the name of. */
const NAMES = [
  [
    /(?:person|contact|employee|author|owner|manager|patient|student|driver|guest|member)$/,
    'personName',
  ],
  [
    /(?:client|customer|supplier|vendor|company|partner|account|warehouse|shop|firm)$/,
    'companyName',
  ],
  [/(?:product|item|article|part|line|asset|material)$/, 'productName'],
];

/** @param {Resource} resource */
export function seeder(resource) {
  const { one, many, fields, lists } = resource;
  const { kebab, pascal } = one;
  /** @type {(owner: Name) => (field: Field) => string} */
  const line = (owner) => (field) => `${field.property}: ${sampleOf(field, owner)},`;

  return {
    [`app/src/infrastructure/${many.kebab}/${kebab}-seeder.ts`]: code`
      import { injectable } from 'inversify';
      import { RecordSeeder, type Sample } from 'keelson/database';
      import { Clock } from '../../domain/clock.js';
      import { ${pascal}Repository } from '../../domain/${many.kebab}/${kebab}-repository.js';
      ${importOfEntity(resource)}
      import { Database } from '../database/database.js';

      /** Made-up ${many.text} for development: \`npm run cli -- db:seed\`. */
      @injectable()
      export class ${pascal}Seeder extends RecordSeeder<${pascal}Fields> {
        constructor(repository: ${pascal}Repository, database: Database, clock: Clock) {
          super(repository, database, clock);
        }

        protected fields(sample: Sample): ${pascal}Fields {
          return {
            ${fields.map(line(one))}
            ${lists.map(
              (list) => code`
                ${list.property}: sample.rows(() => ({
                  ${list.fields.map(line(list.row))}
                })),`,
            )}
          };
        }
      }`,
  };
}

/**
 * @param {Field} field
 * @param {Name} owner
 */
function sampleOf(field, owner) {
  const { target, isOptional } = field;
  if (field.isReadOnly) return field.initial;
  if (target) return `sample.${isOptional ? 'optionalReference' : 'reference'}('${target.source}')`;
  return isOptional ? `sample.optional(${valueOf(field, owner)})` : valueOf(field, owner);
}

/**
 * @param {Field} field
 * @param {Name} owner
 */
function valueOf(field, owner) {
  const { kind, name, isUnique, enumList, type } = field;
  if (kind === 'string') return textOf(field, owner);
  if (kind === 'email') return 'sample.email()';
  if (kind === 'enum') return `sample.oneOf(${enumList})`;
  if (kind === 'integer' && isUnique) return 'sample.integer(1, 1_000_000)';
  if (kind === 'integer' && name.text.endsWith('year')) return 'sample.integer(1990, 2025)';
  if (kind === 'date' && /birth|born/.test(name.text)) return 'sample.date(-25_000, -7_000)';
  if (type.range === 'date' && /^(?:\w+ed|spent|paid|sent|sold|bought)\b|^date$/.test(name.text))
    return `sample.${kind === 'date' ? 'date' : 'dateTime'}(-90, -1)`;
  const method = { text: 'paragraph', datetime: 'dateTime' }[type.column] ?? type.column;
  return `sample.${method}()`;
}

/**
 * @param {Field} field
 * @param {Name} owner
 */
function textOf({ name: { text }, isUnique }, owner) {
  const own = TEXTS.find(([pattern]) => pattern.test(text))?.[1];
  if (!own && /\b(?:number|no|code|sku|reference|ref|id|key|slug)$/.test(text))
    return `sample.code('${owner.snake.slice(0, 3).toUpperCase()}')`;
  const named = /^(?:name|text|label|description)$/.test(text)
    ? owner.text
    : text.replace(/ name$/, '');
  const method = own ?? NAMES.find(([pattern]) => pattern.test(named))?.[1] ?? 'title';
  const isNumbered = ['email', 'url'].includes(method);
  return isUnique && !isNumbered ? `sample.distinct(sample.${method}())` : `sample.${method}()`;
}
