import { code } from 'keelson/generate';
import { pageUrl } from './page-urls.js';

/** @import { Field, List, Resource } from './model.js' */

export const TIMESTAMPS = /** @type {Record<string, string>} */ ({
  createdAt: 'Added',
  updatedAt: 'Last changed',
});

/** @param {Resource} resource */
export function pageTemplates(resource) {
  const { many, isScoped } = resource;
  const folder = `templates/${many.kebab}`;
  return {
    [`templates/slots/${isScoped ? 'organisation' : 'nav'}/20-${many.kebab}.twig`]: `<a href="{{ ${isScoped ? pageUrl(resource, 'list') : `path('/${many.kebab}')`} }}">{{ '${many.label}'|t }}</a>`,
    [`${folder}/list.twig`]: list(resource),
    [`${folder}/filters.twig`]: filters(resource),
    [`${folder}/show.twig`]: show(resource),
    [`${folder}/delete.twig`]: confirmation(resource),
  };
}

/** @param {Resource} resource */
function list(resource) {
  const { one, many, anyOne, fields, label, hasCsv } = resource;
  const route = `${one.camel}Pages`;
  const add = `{% if may.add %}<a class="button" href="{{ ${pageUrl(resource, 'new')} }}">{{ 'Add ${anyOne}'|t }}</a>{% endif %}`;
  const columns = fields.filter((field) => field.kind !== 'text' && field !== label);
  /** @param {Field} field */
  const heading = (field) =>
    field.target || field.kind === 'file'
      ? `<th>{{ '${field.name.label}'|t }}</th>`
      : `{{ lists.heading(route, query, '${field.property}', '${field.name.label}'|t${isNumber(field) ? ", 'number'" : ''}) }}`;

  return code`
    {% extends 'layout.twig' %}

    {% block title %}{{ '${many.label}'|t }}{% endblock %}

    {% block content %}
      {% import 'kit/lists.twig' as lists %}
      {% import 'paging.twig' as paging %}
      {% import 'kit/records.twig' as records %}
      ${filesImport(resource)}
      {% set route = '${route}.list' %}
      ${hasCsv && "{% include 'kit/imported.twig' %}"}
      <div class="row spread">
        <h1>{{ '${many.label}'|t }}</h1>
        ${
          hasCsv
            ? code`
              <div class="row">
                {% if list.total > 0 %}<a href="{{ urlFor('${route}.export', placeholders(), query) }}">{{ 'Export'|t }}</a>{% endif %}
                {% if may.add %}<a href="{{ ${pageUrl(resource, 'importForm')} }}">{{ 'Import'|t }}</a>{% endif %}
                ${add}
              </div>`
            : add
        }
      </div>
      {% include '${many.kebab}/filters.twig' %}

      {% if list.total > 0 %}
        <div class="scroll">
          <table class="stacked">
            <thead>
              <tr>
                {{ lists.heading(route, query, '${label?.property ?? 'id'}', '${label?.name.label ?? one.label}'|t) }}
                ${columns.map(heading)}
                <th>{{ 'Actions'|t }}</th>
              </tr>
            </thead>
            <tbody>
              {% for item in list.items %}
                {% set name = ${nameOf(resource)} %}
                <tr>
                  <td><a href="${urlOf(resource, 'show')}">{{ name }}</a></td>
                  ${columns.map((field) => cell(field, 'item'))}
                  <td class="actions">
                    {% if may.edit(item) %}<a href="${urlOf(resource, 'edit')}" aria-label="{{ 'Edit {name}'|t({ name }) }}">{{ 'Edit'|t }}</a>{% endif %}
                    {% if may.remove(item) %}<a href="${urlOf(resource, 'confirm')}" aria-label="{{ 'Delete {name}'|t({ name }) }}">{{ 'Delete'|t }}</a>{% endif %}
                  </td>
                </tr>
              {% endfor %}
            </tbody>
          </table>
        </div>
        {{ paging.links(route, list, query) }}
      {% elseif list %}
        <p class="notice">{{ isNarrowed ? 'Nothing matches.'|t : 'No ${many.text} yet.'|t }}</p>
      {% endif %}
    {% endblock %}`;
}

/** @param {Resource} resource */
function filters(resource) {
  const { fields, strings, timestamps } = resource;
  /** @param {Field} field */
  const choice = ({ property, name, type, target }) =>
    target
      ? `{{ records.reference('filter[${property}]', '${name.label}'|t, filter, errors, choices.${target.source}, { isFilter: true }) }}`
      : type.labels &&
        `{{ forms.field('filter[${property}]', '${name.label}'|t, filter.${property}, errors, { isFilter: true, choices: ${type.labels} }) }}`;
  /** @type {(property: string, label?: string, type?: string) => string | undefined} */
  const range = (property, label, type) =>
    type && `{{ records.range('${property}', '${label}'|t, filter, errors, '${type}') }}`;

  return code`
    {% import 'forms.twig' as forms %}
    {% import 'kit/records.twig' as records %}
    {% if refusal %}<p class="notice error" role="alert">{{ refusal }}</p>{% endif %}
    <form role="search" novalidate>
      {% if query.sort and list %}<input type="hidden" name="sort" value="{{ query.sort }}">{% endif %}
      <div class="fields">
        ${strings.length > 0 && "{{ forms.field('search', 'Search'|t, query.search, errors, { type: 'search', isFilter: true }) }}"}
        ${fields.map(choice)}
      </div>
      <details{% if hasRanges or errors %} open{% endif %}>
        <summary>{{ 'More filters'|t }}</summary>
        <div class="fields">
          ${fields.map(({ property, name, type }) => range(property, name.label, type.range))}
          ${timestamps.map((property) => range(property, TIMESTAMPS[property], 'date'))}
        </div>
      </details>
      <div class="row">
        <button class="quiet">{{ 'Search'|t }}</button>
        {% if isNarrowed %}<a href="{{ ${pageUrl(resource, 'list')} }}">{{ 'Show all'|t }}</a>{% endif %}
      </div>
    </form>`;
}

/** @param {Resource} resource */
function show(resource) {
  const { many, fields, lists, timestamps, isAudited } = resource;
  return code`
    {% extends 'layout.twig' %}

    {% block title %}{{ ${nameOf(resource)} }}{% endblock %}

    {% block content %}
      {% import 'kit/lists.twig' as lists %}
      {% import 'kit/records.twig' as records %}
      ${filesImport(resource)}
      <h1>{{ block('title') }}</h1>
      <div class="row">
        {% if may.edit(item) %}<a class="button" href="${urlOf(resource, 'edit')}">{{ 'Edit'|t }}</a>{% endif %}
        {% if may.remove(item) %}<a href="${urlOf(resource, 'confirm')}">{{ 'Delete'|t }}</a>{% endif %}
        <a href="{{ ${pageUrl(resource, 'list')} ~ listQuery }}">{{ 'Back to ${many.text}'|t }}</a>
      </div>

      <dl>
        ${fields.map((field) => `<dt>{{ '${field.name.label}'|t }}</dt><dd>${shown(field, 'item')}</dd>`)}
        ${timestamps.map((property) => `<dt>{{ '${TIMESTAMPS[property]}'|t }}</dt><dd>{{ records.time(item.${property}) }}</dd>`)}
      </dl>
      ${lists.map(rows)}
      {{ lists.referrers(referrers) }}
      ${isAudited && `{% include '${many.kebab}/history.twig' %}`}
    {% endblock %}`;
}

/** @param {List} list */
function rows({ name, property, fields }) {
  return code`
    {% if item.${property} is not empty %}
      <h2>{{ '${name.label}'|t }}</h2>
      <table class="stacked">
        <thead>
          <tr>
            ${fields.map((field) => `<th${isNumber(field) ? ' class="number"' : ''}>{{ '${field.name.label}'|t }}</th>`)}
          </tr>
        </thead>
        <tbody>
          {% for row in item.${property} %}
            <tr>
              ${fields.map((field) => cell(field, 'row'))}
            </tr>
          {% endfor %}
        </tbody>
      </table>
    {% endif %}`;
}

/** @param {Resource} resource */
function confirmation(resource) {
  const { one, anyOne } = resource;
  return code`
    {% extends 'layout.twig' %}

    {% block title %}{{ 'Delete ${anyOne}'|t }}{% endblock %}

    {% block content %}
      {% import 'kit/lists.twig' as lists %}
      {% set name = ${nameOf(resource)} %}
      <h1>{{ 'Delete {name}?'|t({ name }) }}</h1>
      {% if refusal or isInUse or referrers %}
        <p class="notice error" role="alert">{{ refusal ?: 'This ${one.text} cannot be deleted while other records refer to it.'|t }}</p>
        {{ lists.referrers(referrers) }}
      {% else %}
        <p>{{ 'This cannot be undone.'|t }}</p>
      {% endif %}

      <form class="row" method="post" action="${urlOf(resource, 'remove')}">
        {% include 'kit/hidden-fields.twig' %}
        <input type="hidden" name="_method" value="DELETE">
        <button class="danger">{{ 'Delete'|t }}</button>
        <a href="${urlOf(resource, 'show')}">{{ 'Cancel'|t }}</a>
      </form>
    {% endblock %}`;
}

/**
 * @param {Resource} resource
 * @param {string} page
 */
function urlOf(resource, page) {
  return `{{ ${pageUrl(resource, page, 'id: item.id')} }}`;
}

/** @param {Resource} resource */
export function filesImport({ files }) {
  return files.length > 0 && "{% import 'kit/files.twig' as attachments %}";
}

/** @param {Resource} resource */
function nameOf({ one, label }) {
  const numbered = `'${one.label} {id}'|t({ id: item.id })`;
  if (!label) return numbered;
  return label.isOptional
    ? `item.${label.property}|default(${numbered})`
    : `item.${label.property}`;
}

/** @param {Field} field */
function isNumber({ type }) {
  return type.range === 'number';
}

/**
 * @param {Field} field
 * @param {string} holder
 */
function cell(field, holder) {
  return `<td${isNumber(field) ? ' class="number"' : ''} data-label="{{ '${field.name.label}'|t }}">${shown(field, holder)}</td>`;
}

/**
 * @param {Field} field
 * @param {string} holder
 */
function shown({ kind, property, type, target, isOptional }, holder) {
  const value = `${holder}.${property}`;
  if (target) return `{{ records.link(links.${target.source}[${value}]) }}`;
  if (kind === 'file') return `{{ attachments.link(files[${holder}.id].${property}) }}`;
  if (kind === 'boolean' && !isOptional) return `{{ ${value} ? 'Yes'|t : 'No'|t }}`;
  if (type.labels) return `{{ ${type.labels}[${value}] ?? ${value} }}`;
  if (kind === 'datetime') return `{{ records.time(${value}) }}`;
  if (kind === 'integer' || kind === 'decimal') return `{{ ${value}|format_number }}`;
  if (kind !== 'date') return `{{ ${value} }}`;
  return isOptional
    ? `{% if ${value} %}<time>{{ ${value}|format_date }}</time>{% endif %}`
    : `<time>{{ ${value}|format_date }}</time>`;
}
