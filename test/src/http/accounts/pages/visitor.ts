import { Client } from '../../../../support/client.js';
import { email, password } from '../start-accounts.js';

/** Fills in forms as a browser does, with the CSRF token of the page that it is on. */
export class Visitor extends Client {
  constructor(url: string, headers = {}) {
    super(url, { accept: 'text/html', ...headers });
  }

  async csrfToken(page = '/logout') {
    return /name="_csrf" value="(\w+)"/.exec((await this.get(page)).text)?.[1] ?? '';
  }

  async submit(path: string, form: Record<string, string> = {}) {
    return this.post(path, { form: { _csrf: await this.csrfToken(), ...form } });
  }

  async signIn(form: Record<string, string> = {}) {
    await this.submit('/login', { email, password, ...form });
    return this;
  }
}
