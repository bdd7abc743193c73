import type { Generated } from 'kysely';
import type { Role } from '../../domain/organisations/roles.js';

export interface InvitationsTable {
  id: Generated<number>;
  /** The database layer fills it in, as in every table of an organisation's. */
  organisation_id: Generated<number>;
  inviter_id: number;
  email: string;
  role: Role;
  /** Null until the mail is sent. */
  token_hash: string | null;
  expires_at: number;
}

declare module '../database/tables.js' {
  interface Tables {
    organisations: { id: Generated<number>; name: string };
    organisation_members: { organisation_id: Generated<number>; user_id: number; role: Role };
    /** The email that they had on leaving, which names them in the records that refer to them. */
    organisation_former_members: {
      organisation_id: Generated<number>;
      user_id: number;
      email: string;
    };
    organisation_invitations: InvitationsTable;
  }
}
