import { code } from 'keelson/generate';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} resource */
export function historyTemplate({ one, many, fields, lists }) {
  /** @type {[path: string, field: Field][]} */
  const all = [
    ...fields.map((field) => /** @type {[string, Field]} */ ([field.property, field])),
    ...lists.flatMap((list) =>
      list.fields.map(
        (field) => /** @type {[string, Field]} */ ([`'${list.property}.${field.property}'`, field]),
      ),
    ),
  ];
  return {
    [`templates/${many.kebab}/history.twig`]: code`
      {# The history shows only the fields that have a label here. #}
      {% include 'audit/history.twig' with {
        route: '${one.camel}Pages.show',
        labels: {
          ${lists.map(({ property, name }) => `${property}: '${name.label}'|t,`)}
          ${all.map(([path, { name }]) => `${path}: '${name.label}'|t,`)}
        },
        choices: {
          ${all.map(([path, { kind, type }]) => kind === 'enum' && `${path}: ${type.labels},`)}
        },
      } %}`,
  };
}
