import type { Changes, DomainEvent } from 'keelson/database/application';

/** With these, users act on their own account before they are signed in. */
const OWN_DOING = ['signed_in', 'token_issued', 'password_reset'];

export function accountEvent(
  action: string,
  { id, email }: { readonly id: number; readonly email?: string },
  changes?: Changes,
): DomainEvent {
  const userId = OWN_DOING.includes(action) ? id : undefined;
  return {
    action,
    subject: 'users',
    subjectId: id,
    subjectName: email,
    changes,
    userId,
    isGlobal: true,
  };
}
