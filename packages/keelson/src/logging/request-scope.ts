import { AsyncLocalStorage } from 'node:async_hooks';
import type { RequestLocale } from '../locale/locale.js';
import type { LogEntry } from './log-entry.js';

/** What the log knows about the work that is being done. */
export interface LogScope {
  /** The request that it is done for. */
  readonly id: string | undefined;
  /** It is the request's own, and not one of `withLogFields`. */
  readonly isOfRequest?: boolean;
  /** Added to each line. */
  fields?: Readonly<Record<string, unknown>>;
  /** Lines below the log level, kept in case the work fails. */
  held?: LogEntry[];
  /** The part i18n keeps it here, so that it follows the request wherever the id does. */
  language?: RequestLocale;
  /** Whose rows the queries here may touch. */
  organisation?: OrganisationScope;
  /** Who is behind the work. */
  actor?: () => Actor;
  /** The request's own scope, if this one lies inside it. */
  readonly request?: LogScope;
}

/** A user, and the job or the command that does the work. */
export interface Actor {
  readonly userId?: number;
  readonly job?: string;
  readonly command?: string;
}

/** An organisation's id, or all of them. */
export type OrganisationScope = number | 'across';

export interface RequestScope extends LogScope {
  readonly id: string;
}

export const requestScope = new AsyncLocalStorage<LogScope | undefined>();

/** The id that log lines carry here, if this work is done for a request. */
export function currentRequestId(): string | undefined {
  return requestScope.getStore()?.id;
}

/** Runs work whose log lines carry these fields, in place of those of the work around it. */
export function withLogFields<T>(
  { requestId, ...fields }: { readonly requestId?: string; readonly [field: string]: unknown },
  work: () => T,
): T {
  const outer = requestScope.getStore();
  const { language, organisation, actor } = outer ?? {};
  return requestScope.run(
    { id: requestId, fields, language, organisation, actor, request: requestOf(outer) },
    work,
  );
}

/** Runs work in a scope that is the present one but for some values. */
export function withScope<T>(values: Pick<LogScope, 'organisation' | 'actor'>, work: () => T): T {
  const outer = requestScope.getStore();
  const { id, fields, language, organisation, actor } = outer ?? {};
  const held = outer && (outer.held ??= []);
  return requestScope.run(
    { id, fields, language, held, organisation, actor, request: requestOf(outer), ...values },
    work,
  );
}

/** The scope of the request that some work is done for. */
export function requestOf(scope: LogScope | undefined): LogScope | undefined {
  return scope?.isOfRequest ? scope : scope?.request;
}
