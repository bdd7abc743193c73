import winston from 'winston';
import type Transport from 'winston-transport';
import { messageOf } from '../values/is-error.js';
import type { LogEntry, LogLevel } from './log-entry.js';
import type { LogOutputs } from './log-outputs.js';
import { requestScope } from './request-scope.js';

const RANKS: Record<string, number | undefined> = winston.config.npm.levels;

/** Writes to the console and the log files. Metadata may hold errors; secrets in it are redacted. */
export class Logger {
  readonly #threshold: number;

  constructor(
    private readonly outputs: LogOutputs,
    private readonly options: { level: LogLevel | 'silent'; heldLines: number },
  ) {
    this.#threshold = RANKS[options.level] ?? -1;
  }

  error(message: string | Error, metadata?: unknown): void {
    if (typeof message === 'string') this.log('error', message, metadata);
    else this.log('error', messageOf(message), { error: message, ...(metadata as object) });
  }

  warn(message: string, metadata?: unknown): void {
    this.log('warn', message, metadata);
  }

  info(message: string, metadata?: unknown): void {
    this.log('info', message, metadata);
  }

  debug(message: string, metadata?: unknown): void {
    this.log('debug', message, metadata);
  }

  /** A line below the log level is held, and reaches error.log only if its request logs an error. */
  log(level: LogLevel, message: string, metadata?: unknown): void {
    const scope = requestScope.getStore();
    const entry: LogEntry = {
      time: Date.now(),
      level,
      message,
      requestId: scope?.id,
      scoped:
        typeof scope?.organisation === 'number'
          ? { organisationId: scope.organisation, ...scope.fields }
          : scope?.fields,
      metadata,
    };

    if ((RANKS[level] ?? 0) <= this.#threshold) {
      if (level === 'error' && scope?.held) this.outputs.writeHeld(scope.held.splice(0));
      this.outputs.write(entry);
    } else if (scope && (scope.held ??= []).push(entry) > this.options.heldLines) {
      scope.held.shift();
    }
  }

  /** Sends every line to one more winston transport. */
  addTransport(transport: Transport): void {
    this.outputs.add(transport);
  }
}
