import { Expose } from 'class-transformer';
import { IsDefined, IsIn, IsOptional } from 'class-validator';
import { planBlankFilters } from '../dto/blank-filters.js';
import { DefaultDtoFactory } from '../dto/default-dto-factory.js';
import { DtoFactoryRegistry } from '../dto/dto-factory-registry.js';
import { queryData } from '../dto/request-data.js';
import { StartupError } from '../project/startup-error.js';
import { isDeclaredClass, type Class } from '../reflection/class.js';
import { explainLostType } from '../reflection/recorded-types.js';
import { andThen } from '../values/maybe-promise.js';
import { dtoResolver } from './dto-resolver.js';
import { scalarOf } from './scalar-of.js';
import type { ArgumentResolver, Parameter, RouteInfo } from './strategy.js';

const TYPES = { string: String, number: Number, boolean: Boolean, bigint: undefined };

/** Resolves a parameter that is marked `@FromQuery()`. */
export function queryResolver(parameter: Parameter, route: RouteInfo): ArgumentResolver {
  const { name, type, declared, hasDefault, nullable } = parameter;
  const defaultFactory = route.container.get(DefaultDtoFactory);
  if (isDeclaredClass(type) && type !== Date) {
    const factories = route.container.get(DtoFactoryRegistry);
    return dtoResolver(parameter, { factories, defaultFactory, dataOf: queryData, route });
  }

  const scalar = scalarOf(parameter);
  const valueType = type === Date ? Date : scalar && TYPES[scalar];
  if (!declared && !(valueType && (hasDefault || nullable))) {
    throw new StartupError(
      `@FromQuery() cannot tell whether "${name}" may be absent, since this build has no types.\nBuild with "npm run build", not with tsc alone.`,
    );
  }
  if (!valueType || name === '') {
    throw new StartupError(
      `@FromQuery() reads a DTO, or one string, number or boolean, and "${name}" is none of these.\nMake it a field of a class with validators, and take that class. ${explainLostType(type) ?? ''}`.trim(),
    );
  }

  const absent = !hasDefault && (nullable || declared?.isNullable) ? null : undefined;
  const isOptional = hasDefault || absent === null || Boolean(declared?.isOptional);
  const dto = dtoOfOneField(parameter, valueType, isOptional);
  const [create, withoutBlankFilters] = [defaultFactory.plan(dto), planBlankFilters(dto)];
  return (request) =>
    andThen(create(withoutBlankFilters(request.query), true), ({ value }) => value ?? absent);
}

/** So the value is converted, and refused, exactly as a DTO's field is. */
function dtoOfOneField(
  { queryKey, declared }: Parameter,
  type: unknown,
  isOptional: boolean,
): Class<{ value?: unknown }> {
  class Query {}
  const decorators = [
    Reflect.metadata('design:type', type),
    Expose({ name: queryKey }),
    isOptional ? IsOptional() : IsDefined({ message: '$property must be given' }),
    ...(declared?.values ? [IsIn(declared.values)] : []),
  ];
  for (const decorate of decorators) decorate(Query.prototype, 'value');
  return Query;
}
