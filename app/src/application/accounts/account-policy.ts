/** The settings that the use cases need. */
export abstract class AccountPolicy {
  abstract readonly tokenDays: number;
}
