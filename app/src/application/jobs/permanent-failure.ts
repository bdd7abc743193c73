export { PermanentFailure } from 'keelson/jobs/application';
