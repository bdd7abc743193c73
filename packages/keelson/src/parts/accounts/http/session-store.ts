import { callbackify } from 'node:util';
import { Store, type SessionData } from 'express-session';

/** The shape of a project's port of this name. */
interface SessionRepository {
  find(id: string): Promise<string | undefined>;
  save(id: string, data: string, expiresAt: Date): Promise<void>;
  prolong(id: string, expiresAt: Date): Promise<void>;
  remove(id: string): Promise<void>;
}

type Done = (error?: unknown) => void;

/** express-session's store, on the repository. */
export class SessionStore extends Store {
  constructor(
    private readonly sessions: SessionRepository,
    private readonly expiryOf: (session: SessionData) => Date,
  ) {
    super();
  }

  get(id: string, done: (error: unknown, session?: SessionData) => void): void {
    callbackify(async () => {
      const data = await this.sessions.find(id);
      return data === undefined ? undefined : (JSON.parse(data) as SessionData);
    })(done);
  }

  set(id: string, session: SessionData, done: Done = ignore): void {
    callbackify(() => this.sessions.save(id, JSON.stringify(session), this.expiryOf(session)))(
      done,
    );
  }

  override touch(id: string, session: SessionData, done: Done = ignore): void {
    callbackify(() => this.sessions.prolong(id, this.expiryOf(session)))(done);
  }

  destroy(id: string, done: Done = ignore): void {
    callbackify(() => this.sessions.remove(id))(done);
  }
}

function ignore(): void {}
