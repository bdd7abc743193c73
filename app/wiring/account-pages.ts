import type { Router } from '#kernel';
import { AccountController } from '../src/http/accounts/pages/account-controller.js';
import { SignInController } from '../src/http/accounts/pages/sign-in-controller.js';
import { UserAdminController } from '../src/http/accounts/pages/user-admin-controller.js';

export function accountPages(router: Router): void {
  router.register(SignInController, AccountController);
  router.group('', (group) => group.register(UserAdminController)).unlessTaken();
}
