/** @import { Resource } from './model.js' */

/**
 * The URL of one of a resource's pages, as Twig.
 * @param {Pick<Resource, 'one' | 'isScoped'>} resource
 * @param {string} page
 * @param {...string} params Such as `id: item.id`.
 */
export function pageUrl({ one, isScoped }, page, ...params) {
  const all = [...(isScoped ? ['organisationId'] : []), ...params];
  return `urlFor('${one.camel}Pages.${page}'${all.length > 0 ? `, { ${all.join(', ')} }` : ''})`;
}
