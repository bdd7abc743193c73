import type { Router } from '../../../../index.js';
import { mayOpen } from '../../../forms/http/route-access.js';
import type { Actors } from '../../application/record-source.js';
import type { Stored } from '../../application/repository.js';
import type { UseCases } from '../../application/use-cases.js';

/** What a page may offer, by the policy and by the guards of the routes. */
export interface AllowedActions {
  readonly add: boolean;
  edit(record: Stored): boolean;
  remove(record: Stored): boolean;
}

export async function allowedActions<Entity extends Stored & Fields, Fields>(
  useCases: UseCases<Entity, Fields>,
  records: readonly Entity[],
  { router, pages, user, member }: { router: Router; pages: string } & Actors,
): Promise<AllowedActions> {
  const writable = new Set<number>();
  for (const record of records) if (await useCases.mayWrite(record)) writable.add(record.id);
  const isOpen = (page: string): boolean => mayOpen(router, `${pages}.${page}`, user, member);
  return {
    add: isOpen('new') && (await mayAdd(useCases)),
    edit: ({ id }) => writable.has(id) && isOpen('edit'),
    remove: ({ id }) => writable.has(id) && isOpen('confirm'),
  };
}

/** False if the policy refuses without looking at the record, as one that goes by a role does. */
export async function mayAdd<Fields>(useCases: UseCases<unknown, Fields>): Promise<boolean> {
  let hasLooked = false;
  const look = (): never => {
    hasLooked = true;
    throw new Error('The record has not been filled in yet.');
  };
  const unwritten = new Proxy({}, { get: look, has: look, ownKeys: look });
  try {
    return (await useCases.mayWrite(unwritten as Fields)) || hasLooked;
  } catch (error) {
    if (hasLooked) return true;
    throw error;
  }
}
