import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parse as parseScript } from 'acorn';
import { isError } from '../../values/is-error.js';
import { lineAt, syntaxError } from './syntax-error.js';

/** The module's default export, or its named exports. */
export async function parse(text: string, file: string): Promise<unknown> {
  try {
    parseScript(text, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    const offset = isError(error) && 'pos' in error ? Number(error.pos) : 0;
    throw syntaxError(lineAt(text, offset), 'not valid JavaScript');
  }
  if (/^\s*module\.exports\b/m.test(text)) {
    throw new Error('config files are ES modules. Write "export default" for "module.exports =".');
  }
  try {
    const exported = (await import(urlOf(file, text))) as Record<string, unknown>;
    return exported.default ?? { ...exported };
  } catch (error) {
    // A secret without its quotes would be named by the error's own message.
    if (!isError(error) || !['ReferenceError', 'SyntaxError'].includes(error.name)) throw error;
    const line = Number(/:(\d+):\d+/.exec(error.stack ?? '')?.[1] ?? 1);
    throw syntaxError(line, `${error.name}. Text needs quotes`);
  }
}

/** Node imports only UTF-8 and a lower-case extension. Any other file goes as text, without relative imports. */
function urlOf(file: string, text: string): string {
  const isPlain = file.endsWith('.js') && !readFileSync(file).includes(0);
  return isPlain ? pathToFileURL(file).href : `data:text/javascript,${encodeURIComponent(text)}`;
}
