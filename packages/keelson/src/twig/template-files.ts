import { existsSync, readdirSync } from 'node:fs';
import { extname, join, resolve, sep } from 'node:path';

/** The file of a template whose `.twig` may be left out. Throws if it is outside the folder. */
export function templatePath(folder: string, name: string): string {
  const path = resolve(folder, extname(name) ? name : `${name}.twig`);
  if (!path.startsWith(folder + sep)) throw new Error('it is outside templates/.');
  return path;
}

/** The names of the templates in a subfolder, in order. One that does not exist has none. */
export function templatesIn(folder: string, subfolder: string): string[] {
  const files = existsSync(join(folder, subfolder)) ? readdirSync(join(folder, subfolder)) : [];
  return files
    .filter((file) => file.endsWith('.twig'))
    .sort()
    .map((file) => `${subfolder}/${file}`);
}
