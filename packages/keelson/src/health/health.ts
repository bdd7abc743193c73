import { setTimeout } from 'node:timers/promises';
import type { Container } from 'inversify';
import { RequestResponse } from '../arguments/request-response.js';
import type { Logger } from '../logging/logger.js';
import { json, type Reply } from '../replies/reply.js';
import type { Declarations } from '../routing/declarations.js';
import { RoutePriority } from '../routing/route-priority.js';
import { ReadinessCheck } from './readiness-check.js';

const CHECK_MILLISECONDS = 5000;
const headers = { 'Cache-Control': 'no-store' };

/** Answers an orchestrator: `live` while the process serves, `ready` while it should get requests. */
export class Health {
  isStopping = false;

  constructor(
    private readonly container: Container,
    private readonly logger: Logger,
  ) {}

  declareRoutes(declarations: Declarations): void {
    for (const probe of ['live', 'ready']) {
      const scope = {
        pattern: `/health/${probe}`,
        name: `health.${probe}`,
        priority: RoutePriority.HIGHEST,
        strategy: new RequestResponse(),
      };
      declarations.add({
        kind: 'route',
        groups: [],
        methods: ['GET'],
        handler: [this, probe],
        scope,
        isAtRoot: true,
      });
    }
  }

  live(): Reply {
    return json({ status: 'ok' }, { headers });
  }

  async ready(): Promise<Reply> {
    if (this.isStopping) return json({ status: 'stopping' }, { status: 503, headers });
    const checks = await this.container.getAllAsync(ReadinessCheck);
    const results = await Promise.all(
      checks.map(async (check) => [check.name, await this.#run(check)] as const),
    );
    const isReady = results.every(([, result]) => result === 'ok');
    return json(
      { status: isReady ? 'ok' : 'failing', checks: Object.fromEntries(results) },
      { status: isReady ? 200 : 503, headers },
    );
  }

  async #run(check: ReadinessCheck): Promise<'ok' | 'failing'> {
    const timer = new AbortController();
    try {
      const verdict = await Promise.race([
        check.check(),
        setTimeout(CHECK_MILLISECONDS, false, { signal: timer.signal }),
      ]);
      return verdict === false ? 'failing' : 'ok';
    } catch (error) {
      // The cause goes to the log only: this route is open to anyone.
      this.logger.warn(`The readiness check "${check.name}" failed.`, { error });
      return 'failing';
    } finally {
      timer.abort();
    }
  }
}
