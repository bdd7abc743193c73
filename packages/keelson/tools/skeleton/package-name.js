import { builtinModules } from 'node:module';

/**
 * A valid package name for a folder: `My App` gives `my-app`.
 * @param {string} folder
 */
export function packageName(folder) {
  const plain = folder.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name =
    plain
      .replace(/[^a-z\d._-]+/g, '-')
      .slice(0, 200)
      .replace(/^[._-]+|[.-]+$/g, '') || 'app';
  return [...builtinModules, 'node_modules', 'favicon.ico'].includes(name) ? `${name}-app` : name;
}
