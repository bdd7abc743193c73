import { randomBytes } from 'node:crypto';
import { injectable } from 'inversify';
import { spellingsOf } from 'keelson/accounts';
import { Organisations } from 'keelson/organisations';
import type { Selectable, SelectQueryBuilder } from 'kysely';
import { Clock } from '../../domain/clock.js';
import {
  InvitationRepository,
  type NewInvitation,
} from '../../domain/organisations/invitation-repository.js';
import type { Invitation } from '../../domain/organisations/invitation.js';
import type { Role } from '../../domain/organisations/roles.js';
import type { Paged, Paging } from '../../domain/paging.js';
import { digest } from '../accounts/digest.js';
import { Database } from '../database/database.js';
import { selectPage } from '../database/select-page.js';
import type { Tables } from '../database/tables.js';
import type { InvitationsTable } from './organisation-tables.js';

const TABLE = 'organisation_invitations';

type Row = Selectable<InvitationsTable>;

@injectable()
export class KyselyInvitationRepository extends InvitationRepository {
  constructor(
    private readonly database: Database,
    private readonly organisations: Organisations,
    private readonly clock: Clock,
  ) {
    super();
  }

  async put({ email, role, inviterId, expiresAt }: NewInvitation): Promise<Invitation> {
    const values = {
      role,
      inviter_id: inviterId,
      token_hash: null,
      expires_at: expiresAt.getTime(),
    };
    const row = await this.database.query
      .insertInto(TABLE)
      .values({ email: spellingsOf(email)[0], ...values })
      .onConflict((conflict) => conflict.column('email').doUpdateSet(values))
      .returningAll()
      .executeTakeFirstOrThrow();
    return toInvitation(row);
  }

  async find(id: number): Promise<Invitation | undefined> {
    const row = await this.#all.where('id', '=', id).executeTakeFirst();
    return row && toInvitation(row);
  }

  async findByEmail(email: string): Promise<Invitation | undefined> {
    const row = await this.#all.where('email', 'in', spellingsOf(email)).executeTakeFirst();
    return row && toInvitation(row);
  }

  list(paging: Paging): Promise<Paged<Invitation>> {
    return selectPage(this.database, this.#all.orderBy('email'), paging, toInvitation);
  }

  async remove(id: number): Promise<void> {
    await this.database.query.deleteFrom(TABLE).where('id', '=', id).execute();
  }

  async removeSentBy(inviterId: number, except: readonly Role[]): Promise<void> {
    await this.database.query
      .deleteFrom(TABLE)
      .where('inviter_id', '=', inviterId)
      .$if(except.length > 0, (query) => query.where('role', 'not in', except))
      .execute();
  }

  async issueToken(
    id: number,
    expiresAt: Date,
  ): Promise<{ email: string; token: string } | undefined> {
    const token = randomBytes(32).toString('hex');
    const row = await this.database.query
      .updateTable(TABLE)
      .set({ token_hash: digest(token), expires_at: expiresAt.getTime() })
      .where('id', '=', id)
      .returning('email')
      .executeTakeFirst();
    return row && { email: row.email, token };
  }

  async findByToken(token: string): Promise<Invitation | undefined> {
    const query = this.#all
      .where('token_hash', '=', digest(token.trim()))
      .where('expires_at', '>', this.clock.now().getTime())
      .where(({ exists, selectFrom }) =>
        exists(
          selectFrom('users')
            .select('id')
            .whereRef('users.id', '=', 'inviter_id')
            .where('is_disabled', '=', false),
        ),
      );
    const row = await this.organisations.across(() => query.executeTakeFirst());
    return row && toInvitation(row);
  }

  async useToken(token: string): Promise<boolean> {
    const { numDeletedRows } = await this.database.query
      .deleteFrom(TABLE)
      .where('token_hash', '=', digest(token.trim()))
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0n;
  }

  get #all(): SelectQueryBuilder<Tables, typeof TABLE, Row> {
    return this.database.query.selectFrom(TABLE).selectAll();
  }
}

function toInvitation({ id, organisation_id, email, role, expires_at }: Row): Invitation {
  return { id, organisationId: organisation_id, email, role, expiresAt: new Date(expires_at) };
}
