import fc from 'fast-check';

type Values = fc.Arbitrary<unknown>;

const day = fc.date({
  min: new Date('1900-01-02'),
  max: new Date('2999-01-01'),
  noInvalidDate: true,
});
const FORMATS: Record<string, Values> = {
  date: day.map((date) => date.toISOString().slice(0, 10)),
  'date-time': day.map((date) => date.toISOString()),
  email: fc.stringMatching(/^[a-z]{1,8}@[a-z]{1,8}\.org$/),
};
const LETTER = fc.constantFrom('a', 'B', '7', 'é', '東', '😀', '&', '"', '<');

/**
 * Values made from a JSON schema. With `slack` they keep its types, but overstep its limits by that
 * much, and may lack what it requires.
 */
export function valuesOf(schema, components: Record<string, object>, slack = 0): Values {
  const of = (inner: object) => valuesOf(inner, components, slack);
  const orElse = (right: Values, wrong: Values) =>
    slack ? fc.oneof({ arbitrary: right, weight: 9 }, wrong) : right;
  const lengths = (min = 0, max = min + 4) => ({
    minLength: Math.max(min - slack, 0),
    maxLength: max + slack,
  });

  if (schema.$ref) return of(components[schema.$ref.split('/').at(-1)]);
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map(of));
  if (schema.allOf)
    return fc.tuple(...schema.allOf.map(of)).map((parts) => Object.assign({}, ...parts));
  if (schema.enum)
    return orElse(
      fc.constantFrom(...schema.enum),
      fc.constant(schema.type === 'string' ? 'Low' : 3),
    );

  switch (schema.type) {
    case 'null':
      return fc.constant(null);
    case 'boolean':
      return fc.boolean();
    case 'integer':
    case 'number': {
      const min = schema.minimum ?? (schema.exclusiveMinimum ?? 0) + 1;
      const whole = fc.integer({ min: min - slack, max: (schema.maximum ?? min + 5) + slack });
      return orElse(
        whole,
        whole.map((number) => number + 0.5),
      );
    }
    case 'string': {
      const text = fc.string({ unit: LETTER, ...lengths(schema.minLength, schema.maxLength) });
      if (schema.format)
        return orElse(
          FORMATS[schema.format],
          text.map((word) => `x${word}`),
        );
      return schema.pattern ? orElse(fc.stringMatching(new RegExp(schema.pattern)), text) : text;
    }
    case 'array':
      return (schema.uniqueItems && !slack ? fc.uniqueArray : fc.array)(
        of(schema.items),
        lengths(schema.minItems, schema.maxItems),
      );
    case 'object': {
      const fields = Object.fromEntries(
        Object.entries<object>(schema.properties).map(([name, field]) => [name, of(field)]),
      );
      return orElse(
        fc.record(fields, { requiredKeys: schema.required }),
        fc.record(fields, { requiredKeys: [] }),
      );
    }
    default:
      throw new Error(`No values for ${JSON.stringify(schema)}`);
  }
}
