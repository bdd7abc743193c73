// Jest's environment for Node, which makes a sandbox for each test file, with less to pay for each.

import { createRequire } from 'node:module';
import { needTool } from '../project/dev-tools.js';
import { watchAsyncStorages } from './async-storages.js';
import { compileLibrariesOnce } from './compiled-libraries.js';

/** @type {typeof import('jest-environment-node')} */
const { TestEnvironment } = createRequire(needTool('jest', 'package.json'))(
  'jest-environment-node',
);

export default class Environment extends TestEnvironment {
  /** @type {(() => void)[]} */
  #endings = [];

  /** @override */
  async setup() {
    await super.setup();
    this.#endings = [compileLibrariesOnce(), watchAsyncStorages()];
  }

  /** @override */
  async teardown() {
    for (const end of this.#endings.splice(0)) end();
    await super.teardown();
  }
}
