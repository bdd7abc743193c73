import { code } from 'keelson/generate';
import { withArticle } from './model.js';
import { filesImport } from './page-templates.js';
import { pageUrl } from './page-urls.js';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} resource */
export function formTemplates(resource) {
  const { many, anyOne, fields, files, lists } = resource;
  const hasFiles = files.length > 0;
  // A multipart form's route is chosen before its fields are read.
  const save = pageUrl(resource, 'save', 'id') + (hasFiles ? " ~ '?_method=PUT'" : '');
  /** @param {Resource['lists'][number]} list */
  const rowTemplate = ({ name }) => `${many.kebab}/${name.singular.kebab}-fields.twig`;
  const rowTemplates = lists.map((list) => [
    `templates/${rowTemplate(list)}`,
    code`
      {% import 'forms.twig' as forms %}
      {% import 'kit/records.twig' as records %}
      ${list.fields.map((field) => control(field, `prefix ~ '[${field.property}]'`, 'row'))}`,
  ]);

  return {
    [`templates/${many.kebab}/form.twig`]: code`
      {% extends 'layout.twig' %}

      {% block title %}{{ id ? 'Edit ${anyOne}'|t : 'Add ${anyOne}'|t }}{% endblock %}

      {% block content %}
        {% import 'forms.twig' as forms %}
        {% import 'kit/records.twig' as records %}
        ${filesImport(resource)}
        {% set isStored = id and not isGone %}
        <h1>{{ block('title') }}</h1>
        {{ forms.refusal(refusal, errors, isGone) }}

        {# With autocomplete, Back would put old values into a form that shows newer ones. #}
        <form method="post" action="{{ isStored ? ${save} : ${pageUrl(resource, 'add')} }}"${hasFiles && ' enctype="multipart/form-data"'} novalidate autocomplete="off">
          {% include 'kit/hidden-fields.twig' %}
          ${!hasFiles && '{% if isStored %}<input type="hidden" name="_method" value="PUT">{% endif %}'}

          ${fields.map((field) => field.kind !== 'file' && !field.isReadOnly && control(field, `'${field.property}'`, 'values'))}
          ${lists.map(
            (list) =>
              `{% include 'kit/rows.twig' with { name: '${list.property}', fields: '${rowTemplate(list)}', most: ${list.most}, label: '${list.name.label}'|t, rowLabel: '${list.name.singular.label}'|t, addLabel: 'Add ${withArticle(list.name.singular)}'|t } %}`,
          )}
          ${hasFiles && '{# Files come last, so that all the text has arrived when one is refused as too large. #}'}
          ${files.map(({ property, name, isOptional }) => `{{ attachments.field('${property}', '${name.label}'|t, files[id].${property}, fileRules.${property}, values, errors${isOptional ? ', { optional: true }' : ''}) }}`)}

          <div class="row">
            <button>{{ 'Save'|t }}</button>
            <a href="{{ isStored ? ${pageUrl(resource, 'show', 'id')} : ${pageUrl(resource, 'list')} ~ listQuery }}">{{ 'Cancel'|t }}</a>
          </div>
        </form>
      {% endblock %}`,
    ...Object.fromEntries(rowTemplates),
  };
}

/**
 * @param {Field} field
 * @param {string} name The control's, as Twig.
 * @param {string} holder
 */
function control({ kind, name: words, property, type, target, isOptional }, name, holder) {
  const label = `'${words.label}'|t`;
  if (kind === 'boolean' && !isOptional)
    return `{{ forms.checkbox(${name}, ${label}, ${holder}.${property}, errors) }}`;

  const isChoice = Boolean(target ?? type.labels);
  const all = [
    type.control,
    type.labels && `choices: ${type.labels}`,
    isOptional ? 'optional: true' : isChoice && `missing: 'Choose ${withArticle(words)}'|t`,
  ].filter(Boolean);
  const options = all.length > 0 ? `, { ${all.join(', ')} }` : '';
  return target
    ? `{{ records.reference(${name}, ${label}, ${holder}, errors, choices.${target.source}${options}) }}`
    : `{{ forms.field(${name}, ${label}, ${holder}.${property}, errors${options}) }}`;
}
