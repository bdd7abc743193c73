import { injectable } from 'inversify';
import { DefaultDtoFactory } from '../../dto/default-dto-factory.js';
import { DtoFactoryRegistry } from '../../dto/dto-factory-registry.js';
import { Dto } from '../../dto/dto.js';
import { markAsForm, requestData } from '../../dto/request-data.js';
import { isDeclaredClass, type Class } from '../../reflection/class.js';
import { explainLostType } from '../../reflection/recorded-types.js';
import { StartupError } from '../../project/startup-error.js';
import { andThen } from '../../values/maybe-promise.js';
import type { AggregatorRule, ArgumentResolver, Parameter } from '../strategy.js';

/** Whether a name has `dto` as a word: `dto`, `myDto` and `userDTO` do, `idToken` does not. */
export function isDtoName(name: string): boolean {
  return /(?:^|[_$\d])dto(?![a-z])|Dto(?![a-z])|DTO(?![a-z]|[A-Z](?![a-z]))/.test(name);
}

/** Gives a validated DTO, from the body of a POST, PUT or PATCH and otherwise from the query string. */
@injectable()
export class MakeDtoRule implements AggregatorRule {
  constructor(
    private readonly factories: DtoFactoryRegistry,
    private readonly defaultFactory: DefaultDtoFactory,
  ) {}

  resolve(parameter: Parameter): ArgumentResolver | undefined {
    if (!isDtoName(parameter.name)) return undefined;
    const type =
      isDeclaredClass(parameter.type) && parameter.type !== Dto ? parameter.type : undefined;

    const factory = this.factories.claim(parameter.name, type);
    if (factory) {
      if (factory.creates) this.defaultFactory.checkRules(factory.creates);
      return (request) => {
        const { data, isForm } = requestData(request);
        const dto = andThen(factory.get(), (built) =>
          built.create(isForm ? markAsForm(data) : data),
        );
        return andThen(dto, (created) => this.defaultFactory.validate(created));
      };
    }
    if (type) return this.#byDefaultFactory(parameter, type);

    checkMeantUntyped(parameter);
    return (request) => new Dto(requestData(request).data);
  }

  #byDefaultFactory({ name }: Parameter, type: Class): ArgumentResolver {
    const create = this.defaultFactory.plan(type, `the parameter "${name}"`);
    return (request) => {
      const { data, isForm } = requestData(request);
      return create(data, isForm);
    };
  }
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
