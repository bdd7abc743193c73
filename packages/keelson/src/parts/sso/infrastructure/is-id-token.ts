interface VerifiedToken {
  readonly payload: Readonly<Record<string, unknown>>;
  readonly protectedHeader: { readonly typ?: string };
}

/** The hashes in an ID token, and the events of a logout token. */
const NEVER_IN_ACCESS_TOKENS = ['at_hash', 'c_hash', 's_hash', 'events'];

/** Whether a token that is addressed to the API shows that it is no access token. */
export function isIdToken({ payload, protectedHeader }: VerifiedToken, clientId: string): boolean {
  // The standard's mark is in the header. Keycloak and Cognito have claims of their own.
  const kinds = [protectedHeader.typ, payload.typ, payload.token_use].map(String);
  if (kinds.some((kind) => /^(?:(?:application\/)?at\+jwt|bearer|access)$/i.test(kind)))
    return false;
  return (
    kinds.some((kind) => /^(?:id|refresh|offline|logout)(?![a-z])/i.test(kind)) ||
    [payload.aud].flat().includes(clientId) ||
    NEVER_IN_ACCESS_TOKENS.some((claim) => claim in payload) ||
    // Some providers copy the nonce into access tokens, which also name their scopes.
    ('nonce' in payload && !('scope' in payload || 'scp' in payload))
  );
}
