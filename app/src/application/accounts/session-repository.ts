/** Browser sessions by id. Only a hash of each id is stored, and expired sessions are never found. */
export abstract class SessionRepository {
  abstract find(id: string): Promise<string | undefined>;
  abstract save(id: string, data: string, expiresAt: Date): Promise<void>;
  abstract prolong(id: string, expiresAt: Date): Promise<void>;
  abstract remove(id: string): Promise<void>;
}
