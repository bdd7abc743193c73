import type { Container } from 'inversify';
import { Reclaim } from '../src/application/accounts/recovery/reclaim.js';
import { ReclaimUnverified } from '../src/application/sso/reclaim-unverified.js';

export function bindSsoRecovery(container: Container): void {
  container.bind(Reclaim).toService(ReclaimUnverified);
}
