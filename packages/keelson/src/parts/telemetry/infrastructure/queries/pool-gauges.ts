import type { Meter } from '@opentelemetry/api';
import { injectable } from 'inversify';
import { Database } from '../../../database/infrastructure/database.js';
import { Gauges } from '../gauges.js';

@injectable()
export class PoolGauges extends Gauges {
  constructor(private readonly database: Database) {
    super();
  }

  register(meter: Meter): void {
    const count = meter.createObservableUpDownCounter('db.client.connection.count');
    const pending = meter.createObservableUpDownCounter('db.client.connection.pending_requests');
    meter.addBatchObservableCallback(
      async (result) => {
        const usage = await this.database.poolUsage();
        if (!usage) return;
        for (const state of ['used', 'idle'] as const)
          result.observe(count, usage[state], { 'db.client.connection.state': state });
        result.observe(pending, usage.waiting);
      },
      [count, pending],
    );
  }
}
