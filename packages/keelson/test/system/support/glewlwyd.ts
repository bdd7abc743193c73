import { generateKeyPairSync } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openNative } from 'keelson/database';
import { Client } from '../../../../../test/support/client.js';
import { launch, until } from '../../kernel/support/processes.js';
import { scratchFolder, writeFiles } from '../../kernel/support/scratch.js';
import { freePort } from './own-postgres.js';

const SCHEMA = '/usr/share/dbconfig-common/data/glewlwyd/install/sqlite3';
const MODULES = '/usr/lib/glewlwyd';
const ADA = { username: 'ada', password: 'her password at the provider' };

/** Debian's Glewlwyd on loopback, with a database of its own and the user ada@example.com. */
export async function startGlewlwyd() {
  const [folder, port] = [scratchFolder(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const database = openNative(join(folder, 'glewlwyd.db'));
  database.exec(`pragma synchronous = off; ${readFileSync(SCHEMA, 'utf8')}`);
  database.close();
  mkdirSync(join(folder, 'none'));
  writeFiles(folder, {
    'glewlwyd.conf': `port=${port}
      bind_address="127.0.0.1"
      external_url="${url}"
      login_url="login.html"
      api_prefix="api"
      log_mode="console"
      log_level="INFO"
      cookie_secure=0
      admin_scope="g_admin"
      profile_scope="g_profile"
      user_module_path="${MODULES}/user"
      user_middleware_module_path="${folder}/none"
      client_module_path="${MODULES}/client"
      user_auth_scheme_module_path="${MODULES}/scheme"
      plugin_module_path="${MODULES}/plugin"
      hash_algorithm="SHA512"
      database={ type="sqlite3"; path="${folder}/glewlwyd.db"; };`,
  });
  const { child, output } = launch(folder, ['glewlwyd', '--config-file=glewlwyd.conf']);

  async function call(client: Client, method: string, path: string, json: object) {
    const { status, text } = await client.send(method, `/api/${path}`, { json });
    if (status !== 200)
      throw new Error(`${path}: ${status} ${text}\n${output.stdout}${output.stderr}`);
  }
  const admin = new Client(url);
  await until(() =>
    admin.get('/config').then(
      () => true,
      () => child.exitCode !== null,
    ),
  );
  // The package's schema comes with this account.
  await call(admin, 'POST', 'auth/', { username: 'admin', password: 'password' });

  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const issuer = `${url}/api/oidc`;
  await call(admin, 'POST', 'mod/plugin/', {
    module: 'oidc',
    name: 'oidc',
    display_name: 'OpenID Connect',
    parameters: {
      iss: issuer,
      'jwt-type': 'rsa',
      'jwt-key-size': '256',
      key: privateKey.export({ type: 'pkcs1', format: 'pem' }),
      cert: publicKey.export({ type: 'spki', format: 'pem' }),
      'jwks-show': true,
      'access-token-duration': 600,
      'refresh-token-duration': 600,
      'code-duration': 600,
      'refresh-token-rolling': true,
      'allow-non-oidc': false,
      'auth-type-code-enabled': true,
      'auth-type-refresh-enabled': true,
      'request-parameter-allow': true,
      'pkce-allowed': true,
      'subject-type': 'public',
      'email-claim': 'mandatory',
      'allowed-scope': ['openid'],
      scope: [],
      claims: [],
    },
  });
  await call(admin, 'POST', 'user/', {
    ...ADA,
    email: 'ada@example.com',
    scope: ['openid'],
    enabled: true,
  });

  return {
    issuer,
    addClient: (id: string, secret: string, method: string, redirect: string) =>
      call(admin, 'POST', 'client/', {
        client_id: id,
        client_secret: secret,
        confidential: true,
        enabled: true,
        redirect_uri: [redirect],
        authorization_type: ['code'],
        token_endpoint_auth_method: [method],
      }),
    /** Does what its sign-in page does, and gives the path that it sends the browser back to. */
    async visit(location: string) {
      const browser = new Client(url);
      const clientId = new URL(location).searchParams.get('client_id');
      await call(browser, 'POST', 'auth/', ADA);
      await call(browser, 'PUT', `auth/grant/${clientId}`, { scope: 'openid' });
      const { headers } = await browser.get(`${location.replace(url, '')}&g_continue`);
      const { pathname, search } = new URL(headers.location);
      return pathname + search;
    },
  };
}
