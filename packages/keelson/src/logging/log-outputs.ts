import { join } from 'node:path';
import winston from 'winston';
import Transport from 'winston-transport';
import type { Config } from '../config/config.js';
import { projectPath } from '../project/project-path.js';
import { AddedTransport } from './added-transport.js';
import { BatchedOutput, type Destination } from './batched-output.js';
import { jsonLine, textLine } from './line-formats.js';
import { toRecord, type LogEntry, type LogRecord } from './log-entry.js';
import { RotatingFile } from './rotating-file.js';

const LEVEL = Symbol.for('level');
const MESSAGE = Symbol.for('message');

/** The console and the log files behind a winston logger, and the transports that were added. */
export class LogOutputs {
  readonly #winston: winston.Logger;
  readonly #added: AddedTransport[] = [];
  readonly #console: BatchedOutput | undefined;
  readonly #appLog: BatchedOutput | undefined;
  readonly #errorLog: BatchedOutput | undefined;
  readonly #isText: boolean;

  constructor(config: Config, consoleStream: NodeJS.WritableStream) {
    this.#isText = config.get('log.console') === 'text';
    if (config.get('log.console') !== 'off')
      this.#console = new BatchedOutput(streamDestination(consoleStream), () => {});

    if (config.get('log.files')) {
      const limits = { bytes: config.get('log.fileBytes'), kept: config.get('log.keptFiles') };
      const file = (name: string): Destination =>
        new RotatingFile(join(projectPath(config.get('log.directory')), name), limits);
      // Both files share a disk, so one of them warns for both.
      this.#appLog = new BatchedOutput(file('app.log'), (message) => this.#warn(message));
      this.#errorLog = new BatchedOutput(file('error.log'), () => {});
    }

    const log = (record: LogRecord, next: () => void): void => {
      this.#write(record);
      next();
    };
    this.#winston = winston.createLogger({
      level: 'silly',
      format: winston.format((info) => Object.assign(info, { [MESSAGE]: jsonLine(info) }))(),
      transports: [new Transport({ log })],
    });
  }

  write(entry: LogEntry): void {
    this.#winston.write(Object.assign(toRecord(entry), { [LEVEL]: entry.level }));
  }

  add(transport: Transport): void {
    this.#added.push(new AddedTransport(transport, (message) => this.#warn(message, this.#appLog)));
  }

  writeHeld(entries: readonly LogEntry[]): void {
    for (const entry of entries) this.#errorLog?.add(jsonLine(toRecord(entry)));
  }

  /** Resolves when everything logged so far has been written. */
  async close(): Promise<void> {
    const transportsClosed = Promise.all(this.#added.splice(0).map((added) => added.close()));
    // Our own come first, so that they do not wait for a transport; and again, for its last warning.
    await this.#closeOwn();
    await transportsClosed;
    await this.#closeOwn();
  }

  async #closeOwn(): Promise<void> {
    await Promise.all([this.#appLog?.close(), this.#errorLog?.close()]);
    await this.#console?.close();
  }

  #write(record: LogRecord): void {
    const json = String(Reflect.get(record, MESSAGE));
    this.#console?.add(this.#isText ? textLine(record) : json);
    this.#appLog?.add(json);
    if (record.level === 'error') this.#errorLog?.add(json);
    for (const added of this.#added) added.add(record, json.length);
  }

  /** Tells of an output's trouble, and so goes to no transport. */
  #warn(message: string, file?: BatchedOutput): void {
    const record = toRecord({
      time: Date.now(),
      level: 'warn',
      message,
      requestId: undefined,
      metadata: undefined,
    });
    this.#console?.add(this.#isText ? textLine(record) : jsonLine(record));
    file?.add(jsonLine(record));
  }
}

function streamDestination(stream: NodeJS.WritableStream): Destination {
  // A reader that has gone away is no reason to stop serving.
  if (stream.listenerCount('error') === 0) stream.on('error', () => {});
  return {
    name: 'the console',
    batchMilliseconds: 10,
    write: (take) =>
      new Promise((resolve) => {
        // Jest's reporter replaces stdout's `write` with one that never calls back.
        const isTaken = stream.write(take(), () => resolve());
        if (isTaken && Reflect.get(stream, 'writableLength') === 0) resolve();
      }),
    writeNow: (text) => void stream.write(text),
  };
}
