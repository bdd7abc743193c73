export { formKeyOf } from './form-key.js';
export { redirectWithNotice } from './notices.js';
export { RepeatedForms, type FormEffect } from './repeats/repeated-forms.js';
