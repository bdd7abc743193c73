import { randomBytes } from 'node:crypto';
import { StartupError, type Config } from '#kernel';

/** The secret that signs session cookies. Only development and tests may go without a strong one. */
export function sessionSecret(config: Config): string {
  const secret = config.get('auth.sessionSecret');
  if (['development', 'test'].includes(config.environment))
    return secret || randomBytes(32).toString('hex');
  const isRepeatedWord = /^(.{1,12})\1+.{0,11}$/s.test(secret);
  if (secret.length >= 32 && new Set(secret).size >= 8 && !isRepeatedWord) return secret;
  throw new StartupError(
    `The setting "auth.sessionSecret" (SESSION_SECRET) must be 32 or more random characters in ${config.environment}.\nMake one with: node -p "crypto.randomBytes(32).toString('hex')"`,
  );
}
