import type { Scope } from './declarations.js';
import type { TableRoute } from './table-route.js';

/** Leaves out each group that is marked `unlessTaken` and has been taken, and says why. */
export function withoutTakenGroups(
  routes: readonly TableRoute[],
  report: (message: string) => void,
): readonly TableRoute[] {
  const groups = new Set(
    routes.flatMap(({ yieldingGroup }): Scope | never[] => yieldingGroup ?? []),
  );
  let left = routes;
  for (const group of groups) {
    const own = left.filter(({ yieldingGroup }) => yieldingGroup === group);
    const { path } = own.reduce((a, b) => (b.path.length < a.path.length ? b : a));
    const taker = left.find(
      (other, index) =>
        !own.includes(other) &&
        (own.some(({ name }) => name !== undefined && name === other.name) ||
          takes(other, path, index < left.indexOf(own[0]!))),
    );
    if (!taker) continue;
    left = left.filter((route) => !own.includes(route));
    report(
      `The routes of ${path} that ${own[0]!.target.type?.name ?? own[0]!.handler} declares are left out, since ${taker.label} has their place. Give them another path, or delete their line in the wiring.`,
    );
  }
  return left;
}

/** A later route that matches everything is meant for what no other route answers. */
function takes(other: TableRoute, path: string, isEarlier: boolean): boolean {
  if (`${other.path}/`.startsWith(`${path}/`) || other.path.startsWith(`${path}[`)) return true;
  const isNeighbour = other.path.startsWith(path.replace(/\/[^/]*$/, ''));
  return (isEarlier || isNeighbour) && other.forms.some((form) => form.match(path));
}
