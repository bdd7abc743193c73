export const MASK = '[redacted]';

const SECRET_NAME = /authorization|cookie|passw(?:or)?d|passphrase|secret|token|csrf|api[-_]?key/i;
const URL_PASSWORD = /(:\/\/[^\s:/]{0,256}:)(?!\d+\/)[^\s]{1,1024}@/g;
const URL_PARAMETER = /([?&;])([^\s=?&;#]+)=[^\s&#]*/g;
const NESTED_PARAMETER = /(?:\?|%3F|%26)([\w-]{1,64})(?:=|%3D)/gi;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Masks the password and the secret query parameters of every URL in a text. */
export function maskUrls(text: string): string {
  const masked = text.includes('@') ? text.replace(URL_PASSWORD, `$1${MASK}@`) : text;
  if (!masked.includes('=')) return masked;
  // Beside a `state`, a `code` is that of an OAuth callback.
  const hasGrant = /[?&]state=/.test(masked);
  return masked.replace(URL_PARAMETER, (whole, separator: string, name: string) =>
    isSecretName(name) || (hasGrant && name === 'code') || hasNestedSecret(whole)
      ? `${separator}${name}=${MASK}`
      : whole,
  );
}

/** As in `next=%2Faccept%3Ftoken%3D…`, where a value is itself a URL. */
function hasNestedSecret(parameter: string): boolean {
  return [...parameter.matchAll(NESTED_PARAMETER)].some(([, name = '']) => isSecretName(name));
}
