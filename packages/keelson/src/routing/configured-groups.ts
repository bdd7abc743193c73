import { listOf } from '../values/nearest.js';
import { StartupError, type Mistakes } from '../project/startup-error.js';
import type { GroupOptions } from './declarations.js';

export function checkGroups(groups: readonly GroupOptions[], mistakes: Mistakes): void {
  for (const group of groups) {
    if (groups.find(({ id }) => id === group.id) !== group)
      mistakes.add(`addGroup: the id "${group.id}" is added twice. Rename one.`);
    mistakes.check(() => groupChain(groups, group.id), `addGroup({ id: '${group.id}' })`);
  }
}

/** A group and its parents, from the outside in. */
export function groupChain(
  groups: readonly GroupOptions[],
  id: string | undefined,
  inner: readonly string[] = [],
): GroupOptions[] {
  if (id === undefined) return [];
  if (inner.includes(id)) {
    throw new StartupError(
      `the groups form a cycle: ${[...inner, id].join(' -> ')}. Remove one parent.`,
    );
  }
  const group = groups.find((candidate) => candidate.id === id);
  if (!group) {
    const known = listOf(groups.map((candidate) => candidate.id));
    throw new StartupError(
      `the ${inner.length > 0 ? 'parent ' : ''}group "${id}" is unknown. The groups are: ${known}. Add it with router.addGroup().`,
    );
  }
  return [...groupChain(groups, group.parent, [...inner, id]), group];
}
