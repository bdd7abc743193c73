import { readFileSync } from 'node:fs';
import { projectPath, type Router, type TestAppOptions } from 'keelson';
import { LocaleFiles } from 'keelson/i18n';
import { bindI18n, chooseLocale } from '../../../../../app/wiring/i18n.js';
import { scratchFolder } from '../support/scratch.js';
import { startLogging } from '../support/start-kernel.js';

export const GERMAN = readFileSync(projectPath('locales/de.yaml'), 'utf8');

/** The kernel and the part alone, with these files in place of locales/. */
export function startLanguages(
  declare: (router: Router) => unknown,
  files: Record<string, string | Buffer> = { 'de.yaml': GERMAN },
  options: TestAppOptions = {},
) {
  return startLogging(declare, {
    ...options,
    dependencies(container) {
      bindI18n(container);
      container.bind(LocaleFiles).toConstantValue(new LocaleFiles(scratchFolder(files)));
    },
    async middleware(app, config) {
      chooseLocale(app);
      await options.middleware?.(app, config);
    },
  });
}

export const asking = (language: string) => ({ 'accept-language': language });
