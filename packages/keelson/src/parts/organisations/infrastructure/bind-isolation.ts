import type { Container } from 'inversify';
import { ReadinessCheck, StartupTask } from '../../../index.js';
import { QueryGuard } from '../../database/infrastructure/query-guard.js';
import { Organisations } from '../application/organisations.js';
import { DeclarationsCheck } from './declarations-check.js';
import { Isolation } from './isolation.js';
import { KyselyOrganisations } from './kysely-organisations.js';

/** Turns isolation on, and binds `Organisations`. Call it after bindDatabase, whose migrations run first. */
export function bindIsolation(container: Container): void {
  container.bind(QueryGuard).to(Isolation);
  container.bind(Organisations).to(KyselyOrganisations);
  container.bind(StartupTask).toService(DeclarationsCheck);
  container.bind(ReadinessCheck).toService(DeclarationsCheck);
}
