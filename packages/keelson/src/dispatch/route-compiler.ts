import { CustomRulesAggregator } from '../arguments/custom-rules-aggregator.js';
import { readParameters } from '../routing/read-parameters.js';
import { planArguments } from '../arguments/plan-arguments.js';
import type { Strategy } from '../arguments/strategy.js';
import type { Application } from '../http/application.js';
import type { Step } from '../exchange/exchange.js';
import { composeRoute } from '../middleware/compose.js';
import { attributesOf } from '../middleware/known-behind.js';
import { nameOfMiddleware, type MiddlewareContext } from '../middleware/middleware.js';
import { coverageOf } from '../routing/mount-coverage.js';
import { Mounted } from '../middleware/mounted.js';
import { hasMethod } from '../reflection/class.js';
import { targetOfValue, type HandlerTarget } from '../routing/handler-target.js';
import type { TableRoute } from '../routing/table-route.js';
import { StartupError } from '../project/startup-error.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import type { Contracts } from './contracts.js';
import { handlerStep } from './handler-step.js';
import { checkOrder, checkRequired, warningOfInstanceField } from './middleware-order.js';
import { checkPlaceholders } from './middleware-placeholders.js';
import type { RouteUploads } from './route-uploads.js';

const LISTS = ['provides', 'mayProvide'] as const;

/** Turns a route into one function. All reflection happens here, and none in a request. */
export class RouteCompiler {
  /** For each handler behind a factory, a function that builds and plans it. */
  readonly deferred = new Map<TableRoute, () => MaybePromise<Step>>();
  readonly #checked = new Set<unknown>();

  constructor(
    private readonly application: Application,
    private readonly context: MiddlewareContext,
    private readonly routes: readonly TableRoute[],
    private readonly contracts: Contracts,
    private readonly uploads: RouteUploads,
    private readonly defaultStrategy: Strategy = new CustomRulesAggregator(),
  ) {}

  compile(route: TableRoute): Step {
    const { target } = route;
    route.noteOuterMiddleware(this.application.middleware);
    const isOpaque = target.key !== undefined && !target.type;
    const step = isOpaque ? this.#defer(route) : this.#plan(route, target);
    return this.application.betweenHooks('before.dispatch', step, 'after.dispatch');
  }

  /** Nothing can see into a factory, so its handler is planned when it has been built. */
  #defer(route: TableRoute): Step {
    const { key, label, method } = route.target;
    const build = this.context.container.lazy<unknown>(key!);
    // The route's own middleware can still be checked now.
    composeRoute(route.middlewareFor(route.target), () => {}, this.context);

    let last: { handler: unknown; step: Step } | undefined;
    const plan = (): MaybePromise<Step> =>
      andThen(build(), (handler) => {
        if (!last || last.handler !== handler)
          last = { handler, step: this.#plan(route, targetOfValue(label, handler, method)) };
        return last.step;
      });
    this.deferred.set(route, plan);
    return (request, response) => andThen(plan(), (step) => step(request, response));
  }

  #plan(route: TableRoute, target: HandlerTarget): Step {
    const { container } = this.context;
    const middleware = route.middlewareFor(target);
    const shared = this.application.middleware.flatMap((source) => {
      if (!(source instanceof Mounted)) return [source];
      const isProvider = LISTS.some(
        (list) => attributesOf(source.source, container, list).length > 0,
      );
      return isProvider && coverageOf(source.path, route) === 'all' ? [source.source] : [];
    });

    checkOrder([...shared, ...middleware], container);
    checkOrder(middleware, container, 'followsOnRoute');
    checkRequired(middleware, shared, container);
    this.#warnOnce([...this.application.middleware, ...middleware]);
    checkPlaceholders(middleware, route.placeholders, container);

    const [attributes = [], optionalAttributes] = LISTS.map((list) => [
      ...new Set(
        [...shared, ...middleware].flatMap((source) => attributesOf(source, container, list)),
      ),
    ]);

    const strategy = route.strategy ?? this.defaultStrategy;
    if (!hasMethod(strategy, 'plan'))
      throw new StartupError(
        'its strategy has no plan() method. Give an instance, such as new RequestResponse().',
      );
    const parameters = readParameters(target);
    const resolvers = planArguments(strategy, parameters, {
      methods: route.methods,
      pattern: route.path,
      placeholders: route.placeholders,
      attributes,
      optionalAttributes,
      isResource: route.isResource,
      idPattern: route.idPattern,
      providersOf: (attribute) => this.#providersOf(attribute),
      handlerClass: target.type,
      container,
    });
    const step = composeRoute(
      middleware,
      handlerStep(target, resolvers, this.contracts.selectorFor(target), route.label, this.context),
      this.context,
    );
    const covering = this.application.middleware.flatMap((source) => {
      if (!(source instanceof Mounted)) return [source];
      return coverageOf(source.path, route) === 'all' ? [source.source] : [];
    });
    return this.uploads.plan(route, parameters, [...covering, ...middleware], step);
  }

  #warnOnce(entries: Application['middleware']): void {
    for (const entry of entries) {
      const source = entry instanceof Mounted ? entry.source : entry;
      if (this.#checked.has(source)) continue;
      this.#checked.add(source);
      const warning = warningOfInstanceField(source, this.context.container);
      if (warning) this.context.logger.warn(warning);
    }
  }

  #providersOf(attribute: string): string[] {
    const providers = [
      ...this.application.middleware.map((entry) =>
        entry instanceof Mounted ? entry.source : entry,
      ),
      ...this.routes.flatMap((route) => route.middlewareFor(route.target)),
    ].filter((source) => attributesOf(source, this.context.container).includes(attribute));
    return [...new Set(providers.map(nameOfMiddleware))];
  }
}
