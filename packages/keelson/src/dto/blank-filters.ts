import type { ValidatorConstraintInterface } from 'class-validator';
import type { Class } from '../reflection/class.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import { kindCheckedBy } from './field-kind.js';
import { judge } from './run-rule.js';
import { isBlank } from './scalar-converters.js';

type Data = Record<string, unknown>;

/**
 * A filter form sends `?state=` for "any". Gives the function that takes such blanks out of a query,
 * for the fields that may be absent and may not be blank.
 */
export function planBlankFilters(type: Class): (query: Data) => Data {
  const keys = shapeOf(type)
    .fields.filter((field) => field.kind === 'text' && !field.isRequired && refusesBlank(field))
    .map(({ key }) => key);
  return (query) => {
    const blanks = keys.filter((key) => isBlank(query[key]));
    if (blanks.length === 0) return query;
    return Object.fromEntries(Object.entries(query).filter(([key]) => !blanks.includes(key)));
  };
}

/** Only the library's own rules are asked, since another may need a request or a database. */
function refusesBlank({ rules, property, isList }: DtoField): boolean {
  return rules.some((rule) => {
    const isKnown = kindCheckedBy(rule) === 'text' || /^is(?:Day|NotEmpty)$/.test(rule.code);
    if (!isKnown || isList || rule.condition || rule.validator.name !== 'CustomConstraint')
      return false;
    const validator = Reflect.construct(rule.validator, []) as ValidatorConstraintInterface;
    const { constraints } = rule;
    return !judge(validator, '', { constraints, property, value: '', object: {}, targetName: '' });
  });
}
