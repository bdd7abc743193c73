import type { Request } from 'express';
import { planBlankFilters } from '../dto/blank-filters.js';
import type { DefaultDtoFactory } from '../dto/default-dto-factory.js';
import type { DtoFactoryRegistry } from '../dto/dto-factory-registry.js';
import { Dto } from '../dto/dto.js';
import { markAsForm, type RequestData } from '../dto/request-data.js';
import { CodeWarnings } from '../project/code-warnings.js';
import { StartupError } from '../project/startup-error.js';
import { isDeclaredClass } from '../reflection/class.js';
import { explainLostType } from '../reflection/recorded-types.js';
import { andThen } from '../values/maybe-promise.js';
import type { ArgumentResolver, Parameter, RouteInfo } from './strategy.js';

interface DtoSources {
  readonly factories: DtoFactoryRegistry;
  readonly defaultFactory: DefaultDtoFactory;
  readonly dataOf: (request: Request) => RequestData;
  readonly route: RouteInfo | undefined;
}

/** Makes a parameter's DTO from what `dataOf` reads: by its factory, by its class, or as it comes. */
export function dtoResolver(
  parameter: Parameter,
  { factories, defaultFactory, dataOf, route }: DtoSources,
): ArgumentResolver {
  const { name } = parameter;
  const type =
    isDeclaredClass(parameter.type) && parameter.type !== Dto ? parameter.type : undefined;

  const factory = factories.claim(name, type);
  if (factory) {
    if (factory.creates) defaultFactory.checkRules(factory.creates);
    const withoutBlankFilters = factory.creates && planBlankFilters(factory.creates);
    return (request) => {
      const { data: sent, isForm, isQuery } = dataOf(request);
      const data = (isQuery && withoutBlankFilters?.(sent)) || sent;
      const dto = andThen(factory.get(), (built) => built.create(isForm ? markAsForm(data) : data));
      return andThen(dto, (created) => defaultFactory.validate(created));
    };
  }
  if (type) {
    const create = defaultFactory.plan(type, `the parameter "${name}"`);
    const withoutBlankFilters = planBlankFilters(type);
    return (request) => {
      const { data, isForm, isQuery } = dataOf(request);
      return create(isQuery ? withoutBlankFilters(data) : data, isForm);
    };
  }

  checkMeantUntyped(parameter);
  if (route) warnIfShaped(parameter, route);
  return (request) => new Dto(dataOf(request).data);
}

/** A DTO class whose type was lost would get its data unvalidated. */
function checkMeantUntyped({ name, type, lacksDecorator, nullable }: Parameter): void {
  if (lacksDecorator) {
    throw new StartupError(
      `the type of "${name}" was not recorded, so it could not be validated.\nMark the method @Handler().`,
    );
  }
  if (type !== undefined && type !== Dto && (type !== Object || nullable)) {
    throw new StartupError(
      `the parameter "${name}" must be one DTO class, or Dto.\n${explainLostType(type) ?? 'Wrap a list or a single value in a class.'}`,
    );
  }
}

function warnIfShaped({ name, type, declared }: Parameter, route: RouteInfo): void {
  if (!declared?.shape) return;
  const fix =
    type === undefined
      ? "A function's types are not recorded. Make it a method with @Handler()"
      : 'Declare it as one class with validators, under a plain import';
  route.container
    .get(CodeWarnings)
    .add(
      `${route.methods.join('|')} ${route.pattern} gets "${name}" unvalidated, although it is declared as ${declared.shape}.\n${fix}, or declare it as Dto to take the data as it comes.`,
    );
}
