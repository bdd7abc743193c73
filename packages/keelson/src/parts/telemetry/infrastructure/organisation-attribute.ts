import type { Span, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { currentOrganisationId } from '../../../logging/organisation-scope.js';

/** Gives each span the organisation that it begins in. */
export class OrganisationAttribute implements SpanProcessor {
  onStart(span: Span): void {
    const id = currentOrganisationId();
    if (id !== undefined) span.setAttribute('organisation.id', id);
  }

  onEnd(): void {}

  async forceFlush(): Promise<void> {}

  async shutdown(): Promise<void> {}
}
