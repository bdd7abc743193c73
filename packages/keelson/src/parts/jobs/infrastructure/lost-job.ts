/** The error of a try that nobody saw end. */
export const LOST_JOB = 'Its worker died, or gave no sign of life for jobs.lostAfterSeconds.';
