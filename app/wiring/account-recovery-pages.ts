import { redirect, RoutePriority, type Router } from '#kernel';
import { AccountEmailController } from '../src/http/accounts/recovery/pages/account-email-controller.js';
import { ConfirmEmailController } from '../src/http/accounts/recovery/pages/confirm-email-controller.js';
import { PasswordResetController } from '../src/http/accounts/recovery/pages/password-reset-controller.js';

export function accountRecoveryPages(router: Router): void {
  router.register(PasswordResetController, ConfirmEmailController, AccountEmailController);
  router
    .get('/account/email/verification', () => redirect(router.urlFor('account.email'), 303))
    .priority(RoutePriority.LOW)
    .fallback()
    .describe({ hidden: true });
}
