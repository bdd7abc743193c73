/** The highest first. Members are stored with these names, so renaming one takes a migration. */
export const ROLES = ['owner', 'admin', 'member'] as const;
export type Role = (typeof ROLES)[number];

/** Whoever creates an organisation gets it, and one member always keeps it. */
export const OWNER: Role = 'owner';

/** These may rename the organisation, invite, change roles and remove members. */
export const MANAGERS: readonly Role[] = ['owner', 'admin'];
