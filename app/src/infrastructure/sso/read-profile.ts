import type { Config } from '#kernel';
import type { Profile } from '../../domain/sso/identity.js';

export type Claims = Readonly<Record<string, unknown>>;

/** Reads claims whose signature has been checked. Undefined if they name nobody. */
export function readProfile(
  config: Config,
  token: Claims,
  userInfo: Claims = {},
): Profile | undefined {
  const subject = token[config.get('sso.subjectClaim').trim()];
  if (typeof subject !== 'string' || !/^\P{Cc}+$/u.test(subject)) return undefined;

  // An email and the word that it is verified have to come from the same place.
  const verifiedClaim = config.get('sso.emailVerifiedClaim').trim();
  const withEmail = [token, userInfo].filter(({ email }) => typeof email === 'string');
  const source = withEmail.find((claims) => verifiedClaim in claims) ?? withEmail[0];
  const rolesClaim = config.get('sso.rolesClaim').trim();
  return {
    issuer: String(token.iss),
    subject,
    email: source?.email as string | undefined,
    isEmailVerified:
      /^(?:true|1)$/i.test(String(source?.[verifiedClaim])) && !isOutsideGoogle(token, source),
    roles: rolesClaim
      ? rolesIn(claimAt(token, rolesClaim) ?? claimAt(userInfo, rolesClaim))
      : undefined,
  };
}

/** Whether an ID token leaves nothing to ask the userinfo endpoint. */
export function isComplete(config: Config, token: Claims): boolean {
  const names = ['email', config.get('sso.emailVerifiedClaim'), config.get('sso.rolesClaim')];
  return names.every((name) => !name.trim() || claimAt(token, name.trim()) !== undefined);
}

/** Google has checked another provider's address once, and says that it may have changed hands since. */
function isOutsideGoogle(token: Claims, source: Claims = {}): boolean {
  if (!/^(?:https:\/\/)?accounts\.google\.com\/?$/.test(String(token.iss))) return false;
  return !(token.hd || source.hd || /@(?:gmail|googlemail)\.com$/i.test(String(source.email)));
}

/** A dot may lead into an object, or be part of a name, as in `resource_access.shop.example.com.roles`. */
function claimAt(claims: unknown, path: string): unknown {
  if (typeof claims !== 'object' || claims === null) return undefined;
  const entries = Object.entries(claims);
  return (
    entries.find(([name]) => name === path)?.[1] ??
    entries
      .filter(([name]) => path.startsWith(`${name}.`))
      .map(([name, value]) => claimAt(value, path.slice(name.length + 1)))
      .find((found) => found !== undefined)
  );
}

/** Providers leave the claim out for someone who has no role. */
function rolesIn(claim: unknown): string[] {
  return [claim].flat().filter((role) => typeof role === 'string' && role !== '') as string[];
}
