import { afterEach } from '@jest/globals';
import { createTestApp, type TestApp, type TestAppOptions } from '#kernel';
import { Client } from './client.js';

const running: TestApp[] = [];
afterEach(() => Promise.all(running.splice(0).map((app) => app.close())));

/** Starts the application for one test, and stops it afterwards. */
export async function startApp(options?: TestAppOptions) {
  const app = await createTestApp(options);
  running.push(app);
  return Object.assign(new Client(app.url), app);
}
