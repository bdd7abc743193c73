import { redirect, RoutePriority, type Router } from '#kernel';
import { AccountController } from '../src/http/accounts/pages/account-controller.js';
import { SignInController } from '../src/http/accounts/pages/sign-in-controller.js';

export function accountPages(router: Router): void {
  router.register(SignInController, AccountController);
  // A refused form is shown at the address that it was sent to, and a person may open that again.
  for (const path of ['/account/password', '/account/tokens'])
    router
      .get(path, () => redirect(router.urlFor('account'), 303))
      .priority(RoutePriority.LOW)
      .fallback()
      .describe({ hidden: true });
}
