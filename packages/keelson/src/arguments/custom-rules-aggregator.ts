import {
  hasMethod,
  isClass,
  isDeclaredClass,
  prototypeOf,
  type Class,
} from '../reflection/class.js';
import { explainLostType } from '../reflection/recorded-types.js';
import { listOf } from '../values/nearest.js';
import { Mistakes, StartupError } from '../project/startup-error.js';
import { FlexibleSignatureRule } from './rules/flexible-signature-rule.js';
import { IdIntegerTypeRule } from './rules/id-integer-type-rule.js';
import { isDtoName } from './rules/make-dto-rule.js';
import { NullTypeRule } from './rules/null-type-rule.js';
import { TypeHintContainerRule } from './rules/type-hint-container-rule.js';
import type {
  AggregatorRule,
  ArgumentResolver,
  Parameter,
  RouteInfo,
  Strategy,
} from './strategy.js';

type RuleSource = Class<AggregatorRule> | AggregatorRule;

/** Asks its rules, in order, about each parameter. The first to answer wins. */
export class CustomRulesAggregator implements Strategy {
  readonly #rules: readonly RuleSource[];

  constructor(rules: readonly RuleSource[] = []) {
    this.#rules =
      rules.length > 0 ? rules : [FlexibleSignatureRule, TypeHintContainerRule, NullTypeRule];
  }

  plan(parameters: readonly Parameter[], route: RouteInfo): readonly ArgumentResolver[] {
    const sources = route.isResource ? [IdIntegerTypeRule, ...this.#rules] : this.#rules;
    const rules = sources.map((source) => build(source, route));
    const mistakes = new Mistakes();
    const resolvers = parameters.flatMap(
      (parameter) => mistakes.check(() => resolverFor(parameter, rules, route)) ?? [],
    );
    mistakes.throwIfAny();
    return resolvers;
  }
}

function build(source: RuleSource, { container }: RouteInfo): AggregatorRule {
  if (!hasMethod(isClass(source) ? prototypeOf(source) : source, 'resolve')) {
    const name = typeof source === 'function' ? source.name : JSON.stringify(source);
    throw new StartupError(
      `${name} is not a rule. Give CustomRulesAggregator classes with a resolve(parameter, route) method.`,
    );
  }
  return typeof source === 'function' ? container.getOrBindToSelf(source) : source;
}

function resolverFor(
  parameter: Parameter,
  rules: readonly AggregatorRule[],
  route: RouteInfo,
): ArgumentResolver {
  if (parameter.name === '') {
    const kind = parameter.isRest
      ? 'a rest parameter, or the function is bound or wrapped'
      : 'destructured';
    throw new StartupError(
      `parameter ${parameter.position + 1} has no name to go by: it is ${kind}.\nDeclare each parameter by its own name.`,
    );
  }
  for (const rule of rules) {
    const resolver: unknown = rule.resolve(parameter, route);
    if (typeof resolver === 'function') return resolver as ArgumentResolver;
    if (resolver !== undefined && resolver !== null) {
      throw new StartupError(
        `${rule.constructor.name}.resolve() must return a function or undefined for "${parameter.name}". Only that function may be async.`,
      );
    }
  }
  if (parameter.hasDefault) return () => undefined;
  throw new StartupError(
    `nothing provides the parameter "${parameter.name}".\n${adviceFor(parameter, route)}`,
  );
}

function adviceFor(
  { name, type, lacksDecorator }: Parameter,
  { placeholders, attributes }: RouteInfo,
): string {
  const hints = [
    isDtoName(name) && "For a DTO, add MakeDtoRule to the strategy's rules.",
    lacksDecorator &&
      'If it is to be injected by type, mark the method @Handler(): types are recorded only for decorated methods.',
    isDeclaredClass(type) &&
      `${type.name} is neither bound nor @injectable(), or no rule gives it: bind it in app/dependencies.ts, mark it, or write a rule.`,
    explainLostType(type),
    `The route's placeholders are: ${listOf(placeholders)}.`,
    attributes.length > 0 && `Its middleware provides: ${listOf(attributes)}.`,
    'Rename the parameter, give it a default, or mark it @Nullable().',
  ];
  return hints.filter(Boolean).join(' ');
}
