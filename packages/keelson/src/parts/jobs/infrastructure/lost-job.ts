/** The error of a try that nobody saw end. */
export const LOST_JOB = 'Its worker died, or gave no sign of life for jobs.lostAfterSeconds.';

/** The error of a job whose last try was lost too. */
export const CRASHED_JOB = `${LOST_JOB} That was its last try.`;
