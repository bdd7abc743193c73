import type { Router } from '#kernel';
import { AccountEmailController } from '../src/http/accounts/recovery/pages/account-email-controller.js';
import { ConfirmEmailController } from '../src/http/accounts/recovery/pages/confirm-email-controller.js';
import { PasswordResetController } from '../src/http/accounts/recovery/pages/password-reset-controller.js';

export function accountRecoveryPages(router: Router): void {
  router.register(PasswordResetController, ConfirmEmailController, AccountEmailController);
}
