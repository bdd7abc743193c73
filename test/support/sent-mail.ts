import type { TestApp } from '#kernel';
import { Mailbox } from 'keelson/mail';
import { runJobs } from './run-jobs.js';

/** Runs the jobs that are due, and gives every mail that the application has sent, oldest first. */
export async function sentMail(app: TestApp) {
  await runJobs(app);
  return app.container.get(Mailbox).messages();
}
