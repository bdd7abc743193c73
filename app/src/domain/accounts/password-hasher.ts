export abstract class PasswordHasher {
  abstract hash(password: string): Promise<string>;
  /** Without a hash it does the same work and gives false, so that timing reveals no account. */
  abstract verify(password: string, hash: string | undefined): Promise<boolean>;
}
