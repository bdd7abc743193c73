import type { Router } from '#kernel';
import { LocaleController } from '../src/http/i18n/pages/locale-controller.js';

export function localePages(router: Router): void {
  router.register(LocaleController);
}
