import type { Mistakes } from '../project/startup-error.js';
import type { PathForm } from '../patterns/path-form.js';
import { PathTree, type Match } from '../patterns/path-tree.js';
import type { TableRoute } from './table-route.js';

/** The routes in matching order, checked for duplicate names and for routes that can never run. */
export class RouteMatcher {
  readonly routes: readonly TableRoute[];
  readonly #tree = new PathTree<TableRoute>();
  readonly byName = new Map<string, TableRoute>();
  readonly #byShape = new Map<string, TableRoute[]>();

  constructor(declared: readonly TableRoute[], mistakes: Mistakes) {
    this.routes = declared.toSorted((a, b) => a.priority - b.priority);
    for (const route of this.routes) {
      const hider = route.isFallback ? undefined : this.#hiderOf(route);
      if (hider) {
        mistakes.add(
          `${route.label}: the earlier route ${hider.label} hides it.\nDeclare it first or give it a higher priority. If the earlier one returns pass(), mark this one .fallback() (fallback: true in a decorator).`,
        );
      }
      const namesake = route.name === undefined ? undefined : this.byName.get(route.name);
      if (namesake)
        mistakes.add(
          `${route.label}: the name "${route.name}" is taken by ${namesake.label}. Rename one of them.`,
        );
      else if (route.name !== undefined) this.byName.set(route.name, route);

      this.#tree.add(route, route.forms);
      for (const { shape } of route.forms)
        this.#byShape.set(shape, [...(this.#byShape.get(shape) ?? []), route]);
    }
  }

  /** The routes at a path, whatever their methods, in the order in which `method` tries them. */
  at(path: string, method: string): Match<TableRoute>[] {
    const matches = this.#tree.match(path);
    return method === 'HEAD'
      ? matches.sort((a, b) => Number(b.route.isForHead) - Number(a.route.isForHead))
      : matches;
  }

  /** An earlier route, if every method of every form of this one is taken. */
  #hiderOf(route: TableRoute): TableRoute | undefined {
    const hiders = route.forms.flatMap((form) => {
      const earlier = this.#covering(form);
      return route.methods.map((method) =>
        earlier.find((other) =>
          method === 'HEAD' && route.isForHead ? other.isForHead : other.answers(method),
        ),
      );
    });
    return hiders.includes(undefined) ? undefined : hiders[0];
  }

  #covering(form: PathForm): TableRoute[] {
    if (form.names.length > 0) return this.#byShape.get(form.shape) ?? [];
    const path = form.tokens.filter((token) => typeof token === 'string').join('');
    return this.#tree.match(path).map(({ route }) => route);
  }
}
