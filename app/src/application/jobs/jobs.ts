export {
  Jobs,
  type EnqueueArguments,
  type EnqueueOptions,
  type JobClass,
} from 'keelson/jobs/application';
