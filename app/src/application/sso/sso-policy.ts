/** The settings that the use cases need. */
export abstract class SsoPolicy {
  abstract readonly needsVerifiedEmail: boolean;
  readonly reclaimsEmails?: boolean;
}
