export { OutcomeUnknown } from 'keelson/database/application';
