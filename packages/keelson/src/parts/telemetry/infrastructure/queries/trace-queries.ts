import { injectable } from 'inversify';
import { QueryObserver } from '../../../database/infrastructure/query-observer.js';
import { Telemetry } from '../telemetry.js';
import { withoutValues } from './without-values.js';

@injectable()
export class TraceQueries extends QueryObserver {
  constructor(private readonly telemetry: Telemetry) {
    super();
  }

  async observe<T>(engine: 'sqlite' | 'postgres', sql: string, run: () => Promise<T>): Promise<T> {
    const { sdk } = this.telemetry;
    // Outside a request or a job, as when a worker polls, each query would be a trace of its own.
    if (!sdk?.api.trace.getActiveSpan()?.isRecording()) return run();

    const text = withoutValues(sql);
    const span = sdk.tracer.startSpan(/[a-z]+/i.exec(text)?.[0].toUpperCase() ?? engine, {
      kind: sdk.api.SpanKind.CLIENT,
      attributes: {
        'db.system.name': engine === 'postgres' ? 'postgresql' : engine,
        'db.query.text': text,
      },
    });
    try {
      return await run();
    } catch (error) {
      sdk.markFailed(span, error);
      throw error;
    } finally {
      span.end();
    }
  }
}
