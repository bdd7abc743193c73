// Who is behind the present work. It is kept with the request's id, so that it follows the request wherever that does.

import { requestOf, requestScope, withScope, type Actor } from './request-scope.js';

/** A process of the console runs one command. */
let command: string | undefined;

export function noteCommand(name: string): void {
  command = name;
}

/** A request's user is known only where the part audit looks for it. */
export function currentActor(): Actor {
  const scope = requestScope.getStore();
  return (scope?.actor ?? requestOf(scope)?.actor)?.() ?? { command };
}

export function withActor<T>(actor: Actor, work: () => T): T {
  return withScope({ actor: () => actor }, work);
}

/** Runs work as this user's, unless another is known to be behind it. */
export function withDefaultUser<T>(user: unknown, work: () => T): T {
  const actor = currentActor();
  return withActor({ ...actor, userId: actor.userId ?? idOfUser(user) }, work);
}

export function idOfUser(user: unknown): number | undefined {
  const id: unknown = typeof user === 'object' && user !== null && Reflect.get(user, 'id');
  return typeof id === 'number' ? id : undefined;
}
