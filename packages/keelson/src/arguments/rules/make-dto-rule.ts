import { injectable } from 'inversify';
import { DefaultDtoFactory } from '../../dto/default-dto-factory.js';
import { DtoFactoryRegistry } from '../../dto/dto-factory-registry.js';
import { requestData } from '../../dto/request-data.js';
import { dtoResolver } from '../dto-resolver.js';
import type { AggregatorRule, ArgumentResolver, Parameter, RouteInfo } from '../strategy.js';

/** Whether a name has `dto` as a word: `dto`, `myDto` and `userDTO` do, `idToken` does not. */
export function isDtoName(name: string): boolean {
  return /(?:^|[_$\d])dto(?![a-z])|Dto(?![a-z])|DTO(?![a-z]|[A-Z](?![a-z]))/.test(name);
}

/** Gives a validated DTO: from the body of a POST, PUT or PATCH, from both for a DELETE, and otherwise from the query string. */
@injectable()
export class MakeDtoRule implements AggregatorRule {
  constructor(
    private readonly factories: DtoFactoryRegistry,
    private readonly defaultFactory: DefaultDtoFactory,
  ) {}

  resolve(parameter: Parameter, route?: RouteInfo): ArgumentResolver | undefined {
    if (!isDtoName(parameter.name)) return undefined;
    const { factories, defaultFactory } = this;
    return dtoResolver(parameter, { factories, defaultFactory, dataOf: requestData, route });
  }
}
