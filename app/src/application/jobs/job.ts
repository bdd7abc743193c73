export { Job, type JobContext } from 'keelson/jobs/application';
