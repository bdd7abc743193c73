import type { Generated } from 'kysely';
import type { BooleanColumn } from '../database/columns.js';

export interface UsersTable {
  id: Generated<number>;
  email: string;
  /** Empty for a user without a password. */
  password_hash: string;
  /** A JSON list. */
  roles: string;
  is_disabled: BooleanColumn;
  credentials_version: number;
}

// Times are milliseconds since 1970, which both engines compare alike.
export interface AccessTokensTable {
  id: Generated<number>;
  user_id: number;
  secret_hash: string;
  credentials_version: number;
  created_at: number;
  expires_at: number;
  keelson_name: string | null;
  keelson_ending: string | null;
}

declare module '../database/tables.js' {
  interface Tables {
    users: UsersTable;
    access_tokens: AccessTokensTable;
    sessions: { id_hash: string; data: string; expires_at: number };
    attempts: { key: string; points: number; expire: number };
    open_attempts: { id: string; key: string; expires_at: number };
    verified_emails: { user_id: number; email: string };
  }
}
