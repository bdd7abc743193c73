import { inspect } from 'node:util';
import type { Job } from '../application/job.js';
import { CronSchedule } from './cron-schedule.js';

const WEEK_SECONDS = 604_800;

/** What is wrong with these jobs, each with its class and its fix. */
export function jobMistakes(jobs: readonly Job<unknown>[]): string[] {
  return jobs.flatMap((job, index) => {
    const namesake = jobs.slice(0, index).find(({ name }) => name === job.name);
    return [
      namesake &&
        `it has the name "${job.name}", as ${namesake.constructor.name} does. Rename one, or bind it only once.`,
      ...settingMistakes(job),
      priorityMistake(job.priority),
      scheduleMistake(job),
    ].flatMap((mistake) => (mistake ? `The job ${job.constructor.name}: ${mistake}` : []));
  });
}

export function priorityMistake(priority: number = 0): string | undefined {
  if (Number.isInteger(priority) && Math.abs(priority) <= 1_000_000) return undefined;
  return `priority is ${inspect(priority)}. Give a whole number within a million of 0. The higher goes first.`;
}

function settingMistakes({
  name,
  attempts,
  retrySeconds,
  timeoutSeconds,
}: Job<unknown>): (string | false)[] {
  return [
    !(typeof name === 'string' && /^[\w.:-]{1,100}$/.test(name)) &&
      `its name is "${name}". Give it up to 100 letters, digits and . : _ -`,
    !(Number.isInteger(attempts) && attempts >= 1 && attempts <= 1_000_000) &&
      `attempts is ${attempts}. It counts the first try too, so give a whole number from 1 to a million.`,
    !(retrySeconds >= 0 && retrySeconds <= WEEK_SECONDS) &&
      `retrySeconds is ${retrySeconds}. Give a number from 0 to ${WEEK_SECONDS}, a week.`,
    !(timeoutSeconds > 0 && timeoutSeconds <= WEEK_SECONDS) &&
      `timeoutSeconds is ${timeoutSeconds}. Give a number above 0, up to ${WEEK_SECONDS}, a week.`,
  ];
}

function scheduleMistake(job: Job<unknown>): string | undefined {
  // The compiler takes these for fields of the job's own.
  const stray = ['cron', 'timezone', 'tz'].find((key) => typeof Reflect.get(job, key) === 'string');
  if (stray) return `"${stray}" would have no effect. The fields are "schedule" and "timeZone".`;
  if (job.schedule === undefined) return undefined;
  try {
    new CronSchedule(job.schedule, job.timeZone);
    return undefined;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    return `the schedule "${job.schedule}" in ${job.timeZone} cannot be used: ${reason.replace(/^CronPattern: |\.$/g, '')}. Write it as "0 3 * * *", and a zone as "Europe/Berlin".`;
  }
}
