/** The settings that invitations need. */
export abstract class InvitationPolicy {
  abstract readonly appName: string;
  abstract readonly days: number;
  /** When an invitation that is sent now expires. */
  abstract expiry(): Date;
  abstract urlOf(token: string): string;
}
