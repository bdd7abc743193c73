// What a job keeps of the work that enqueued it. The queues store it as one text.

import type { LocaleChoice } from '../../../locale/locale-source.js';

const ENVELOPE = '{"keelson":';

export interface JobOrigin {
  /** A JobObserver's own text. */
  readonly observed?: string;
  readonly locale?: LocaleChoice & { readonly userId?: number };
  readonly organisationId?: number;
  /** Whose request it goes back to. */
  readonly userId?: number;
}

export function writeOrigin(origin: JobOrigin): string | undefined {
  return (origin.locale ?? origin.organisationId ?? origin.userId)
    ? JSON.stringify({ keelson: origin })
    : origin.observed;
}

export function readOrigin(stored: string | undefined): JobOrigin {
  if (!stored?.startsWith(ENVELOPE)) return { observed: stored };
  return (JSON.parse(stored) as { keelson: JobOrigin }).keelson;
}
