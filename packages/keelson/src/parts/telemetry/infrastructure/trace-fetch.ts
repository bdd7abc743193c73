import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Span } from '@opentelemetry/api';
import type { Sdk } from './sdk.js';

/** What Node's `fetch` publishes about a request. */
interface Message {
  readonly request: {
    readonly origin: string | URL;
    readonly method: string;
    readonly headers: string | readonly unknown[];
    addHeader(name: string, value: string): unknown;
  };
  readonly response?: { readonly statusCode: number };
  readonly error?: unknown;
}

/** Gives each `fetch` inside a span a span of its own and a `traceparent`. Of the URL, only the host is kept. */
export function traceFetch(sdk: Sdk): { disable(): void } {
  const { context, propagation, trace, SpanKind } = sdk.api;
  const spans = new WeakMap<object, Span>();

  const listeners: Record<string, (message: Message) => void> = {
    create({ request }) {
      if (!trace.getActiveSpan()) return;
      const { hostname, port, protocol } = new URL(request.origin);
      const span = sdk.tracer.startSpan(request.method, {
        kind: SpanKind.CLIENT,
        attributes: {
          'http.request.method': request.method,
          'server.address': hostname,
          'server.port': Number(port) || (protocol === 'https:' ? 443 : 80),
        },
      });
      spans.set(request, span);
      // The application may pass the trace on itself, and two headers would be read as none.
      if (/(?:^|[\n,])traceparent[:,]/i.test(String(request.headers))) return;
      const headers: Record<string, string> = {};
      propagation.inject(trace.setSpan(context.active(), span), headers);
      for (const [name, value] of Object.entries(headers)) request.addHeader(name, value);
    },
    // The span ends here, since a body that nobody reads never does.
    headers({ request, response }) {
      const [span, status = 0] = [spans.get(request), response?.statusCode];
      if (!span || status < 200) return;
      spans.delete(request);
      if (status >= 400) sdk.markFailed(span, status);
      span.setAttribute('http.response.status_code', status).end();
    },
    error({ request, error }) {
      const span = spans.get(request);
      if (!span) return;
      sdk.markFailed(span, error);
      span.end();
    },
  };

  const channels = Object.entries(listeners).map(
    ([event, listener]) =>
      [`undici:request:${event}`, listener as (message: unknown) => void] as const,
  );
  for (const channel of channels) subscribe(...channel);
  return { disable: () => channels.forEach((channel) => unsubscribe(...channel)) };
}
