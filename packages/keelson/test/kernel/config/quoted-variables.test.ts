import { expect, test } from '@jest/globals';
import { run } from '../support/processes.js';
import { builtCopy } from '../support/scratch.js';

const SECRET = '3f9c1b7e5a2d48f6c0e1a9b8d7c6e5f4';

test('variables keep working in the quotes that docker run --env-file leaves on', async () => {
  const variables = {
    NODE_ENV: '"production"',
    PORT: "'3001'",
    DATABASE_URL: '"sqlite:data/quoted.sqlite"',
    MAIL_URL: '"smtp://127.0.0.1:1"',
    MAIL_FROM: '"Shop <hello@example.com>"',
    APP_URL: '"https://shop.example.com"',
    OIDC_ISSUER: '""',
    SESSION_SECRET: `"${SECRET}"`,
  };
  const folder = builtCopy();
  const cli = (command, more = {}) =>
    run(folder, ['node', 'dist/app/cli.js', command], { ...variables, ...more });

  const { code, stdout, stderr } = await cli('check');
  expect([code, stdout + stderr]).toEqual([
    0,
    expect.stringContaining('SESSION_SECRET is in quotes'),
  ]);
  expect(stdout + stderr).not.toContain(SECRET);
  const named = await cli('config', { MAIL_FROM: '"Shop, Inc." <hello@example.com>' });
  expect(named.stdout).toMatch(/Shop, Inc\.\\?" <hello@example.com>/);
});
