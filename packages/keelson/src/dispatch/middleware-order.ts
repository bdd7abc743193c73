import type { CheckedContainer } from '../container/checked-container.js';
import { attributesOf, knownBehind } from '../middleware/known-behind.js';
import { nameOfMiddleware, type MiddlewareSource } from '../middleware/middleware.js';
import { Mounted } from '../middleware/mounted.js';
import { StartupError } from '../project/startup-error.js';
import { isClass } from '../reflection/class.js';

/** Refuses middleware that runs ahead of the provider of an attribute that it `follows`. */
export function checkOrder(
  middleware: readonly MiddlewareSource[],
  container: CheckedContainer,
  list: 'follows' | 'followsOnRoute' = 'follows',
): void {
  for (const [index, source] of middleware.entries())
    for (const attribute of attributesOf(source, container, list)) {
      const provider = middleware.findIndex((other) =>
        [
          ...attributesOf(other, container),
          ...attributesOf(other, container, 'mayProvide'),
        ].includes(attribute),
      );
      if (provider < index) continue;
      const [early, late] = [source, middleware[provider]!].map(nameOfMiddleware);
      const { orderAdvice = '' } = source as { orderAdvice?: string };
      throw new StartupError(
        `${early} runs before ${late}, and so would not know the "${attribute}".\nList it after ${late}${orderAdvice}.`,
      );
    }
}

/** Refuses middleware that `requires` an attribute which none before it is sure to provide. */
export function checkRequired(
  middleware: readonly MiddlewareSource[],
  outer: readonly MiddlewareSource[],
  container: CheckedContainer,
): void {
  const all = [...outer, ...middleware];
  for (const [index, source] of middleware.entries())
    for (const attribute of attributesOf(source, container, 'requires')) {
      const [provider = -1, occasional = -1] = (['provides', 'mayProvide'] as const).map((list) =>
        all.findIndex((other) => attributesOf(other, container, list).includes(attribute)),
      );
      if (provider !== -1 && provider < outer.length + index) continue;
      const known = all
        .slice(0, outer.length + index)
        .flatMap((other) => attributesOf(other, container));
      const hint =
        known.length > 0 ? ` Those before it provide: ${[...new Set(known)].join(', ')}.` : '';
      const need = `${nameOfMiddleware(source)} requires the attribute "${attribute}"`;
      const other = nameOfMiddleware(all[provider] ?? all[occasional] ?? source);
      if (provider !== -1)
        throw new StartupError(`${need}, and runs before ${other}.\nList it after ${other}.`);
      throw new StartupError(
        `${need}, ${occasional === -1 ? 'which nothing before it provides' : `which ${other} provides only for some requests`}.\nPut middleware before it that lists "${attribute}" in its provides.${hint}`,
      );
    }
}

/** The same for the application's own middleware. A mounted provider counts for what is mounted at or below its path. */
export function checkRequiredInApplication(
  entries: readonly (MiddlewareSource | Mounted)[],
  container: CheckedContainer,
): void {
  const sourceOf = (entry: MiddlewareSource | Mounted): MiddlewareSource =>
    entry instanceof Mounted ? entry.source : entry;
  for (const [index, entry] of entries.entries()) {
    const outer = entries.slice(0, index).filter((other) => covers(other, entry));
    checkRequired([sourceOf(entry)], outer.map(sourceOf), container);
  }
}

function covers(outer: MiddlewareSource | Mounted, inner: MiddlewareSource | Mounted): boolean {
  if (!(outer instanceof Mounted)) return true;
  if (!(inner instanceof Mounted)) return outer.path.match(`${outer.path.basePath}/`) !== undefined;
  return inner.path.patterns.every(
    (pattern) =>
      outer.path.patterns.map(String).includes(String(pattern)) ||
      (typeof pattern === 'string' && outer.path.match(inner.path.basePath + pattern)),
  );
}

/** An instance's field cannot be read before the middleware is built. It may have another meaning, so it is no mistake. */
export function warningOfInstanceField(
  source: MiddlewareSource,
  container: CheckedContainer,
): string | undefined {
  const known = knownBehind(source, container);
  const hasField =
    isClass(known) &&
    /^\s*(?:this\.)?requires = \[['"]/m.test(Function.prototype.toString.call(known));
  return hasField
    ? `${known.name}.requires is not static, so the start cannot check it. Write: static readonly requires = […]`
    : undefined;
}
