/** Someone who can sign in. It holds no password hash, so it is safe to log and to show. */
export class User {
  constructor(
    readonly id: number,
    readonly email: string,
    readonly roles: readonly string[],
    readonly isDisabled: boolean,
    /** Counts password changes and disablings. Sessions and tokens hold for one version only. */
    readonly credentialsVersion: number,
  ) {}

  hasRole(role: string): boolean {
    return this.roles.includes(role);
  }

  /** Whether a session or token that was made under this version still counts. */
  accepts(credentialsVersion: number): boolean {
    return !this.isDisabled && credentialsVersion === this.credentialsVersion;
  }
}
