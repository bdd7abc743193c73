/**
 * What a type of field is in each layer. Values are given as TypeScript.
 * @typedef {object} FieldType
 * @property {string} value In the entity.
 * @property {string} [doc]
 * @property {string[]} rules The DTO's decorators.
 * @property {string} sql
 * @property {string} column Its kind, as `column` and `listDto` name it.
 * @property {string} [suffix] Of the column's name.
 * @property {string} [control] Options of the macro in forms.twig.
 * @property {string} [labels] A Twig hash of labels by value, which makes the control a select.
 * @property {'number' | 'date'} [range] The type of its filter's two inputs.
 * @property {[first: string, second: string, invalid: string]} samples As JSON has them.
 * @property {string} [counted] A value that differs with each `count`. Without one, the type cannot be unique.
 * @property {string} [initial] A readonly field's first value. Without one, it has to be optional.
 * @property {string} [stored] A sample as the entity has it, if that is not as in JSON.
 */

/** @typedef {{ label: string, values: string[], enumType: string, enumList: string }} Declared */

/** @type {Record<string, (field: Declared) => FieldType>} */
export const FIELD_TYPES = {
  string: ({ label }) => ({
    value: 'string',
    rules: ['@Trimmed()', '@IsNotEmpty()', '@MaxLength(200)'],
    sql: 'text',
    column: 'string',
    samples: [
      `'First ${label.toLowerCase()}'`,
      `'Second <${label.toLowerCase()}>'`,
      "'x'.repeat(201)",
    ],
    counted: `\`${label} \${count}\``,
  }),

  email: () => ({
    value: 'string',
    rules: ['@Trimmed()', '@IsEmail()'],
    sql: 'text',
    column: 'string',
    // A browser would turn the domain of an input of the type email into punycode.
    control: "inputmode: 'email'",
    samples: ["'first@example.com'", "'second@example.com'", "'example.com'"],
    counted: '`${count}@example.com`',
  }),

  text: () => ({
    value: 'string',
    rules: ['@IsNotBlank()', '@MaxLength(20_000)'],
    sql: 'text',
    column: 'text',
    control: "type: 'textarea'",
    samples: ["'One line\\nand another'", "'Other <text>'", "'x'.repeat(20_001)"],
  }),

  integer: () => ({
    value: 'number',
    rules: ['@IsInteger()'],
    sql: 'integer',
    column: 'integer',
    control: "type: 'number'",
    range: 'number',
    samples: ['7000', '12', '2 ** 31'],
    counted: 'count',
    initial: '0',
  }),

  decimal: () => ({
    value: 'string',
    doc: 'Exact, as text with two places: `19.90`.',
    rules: ['@IsExactDecimal()'],
    sql: 'bigint',
    column: 'decimal',
    suffix: '_hundredths',
    control: "type: 'number'",
    range: 'number',
    samples: ["'19.90'", "'0.05'", "'0.125'"],
    counted: '`${count}.00`',
    initial: "'0.00'",
  }),

  boolean: () => ({
    value: 'boolean',
    rules: ['@IsBoolean()'],
    sql: 'boolean',
    column: 'boolean',
    labels: "{ 'true': 'Yes'|t, 'false': 'No'|t }",
    samples: ['true', 'false', "'maybe'"],
    initial: 'false',
  }),

  date: () => ({
    value: 'string',
    doc: 'A day, as YYYY-MM-DD.',
    rules: ['@IsString()', '@IsDay()'],
    sql: 'date',
    column: 'date',
    control: "type: 'date'",
    range: 'date',
    samples: ["'2027-03-01'", "'2028-02-29'", "'2027-02-29'"],
    counted: '`${2000 + count}-01-01`',
  }),

  datetime: () => ({
    value: 'Date',
    rules: ['@IsMoment()'],
    sql: 'timestamptz',
    column: 'datetime',
    control: "type: 'datetime-local', hint: 'In {zone}.'|t({ zone: currentLocale().timeZone })",
    range: 'date',
    samples: ["'2027-03-01T09:30:00.000Z'", "'2028-02-29T23:59:59.999Z'", "'tomorrow'"],
    counted: 'new Date(Date.UTC(2000, 0, count))',
    stored: "new Date('2027-03-01T09:30:00Z')",
  }),

  enum: ({ values, enumType, enumList }) => ({
    value: enumType,
    rules: ['@IsString()', `@IsIn(${enumList})`],
    sql: 'text',
    column: 'enum',
    labels: `{ ${values.map((value) => `'${value}': '${labelOf(value)}'|t`).join(', ')} }`,
    samples: [`'${values[0]}'`, `'${values.at(-1)}'`, "'something else!'"],
    initial: `'${values[0]}'`,
  }),

  references: () => ({
    value: 'number',
    rules: ['@IsId()'],
    sql: 'bigint',
    column: 'reference',
    samples: ['null', 'null', "'first'"],
    counted: 'count',
  }),

  file: () => ({
    value: 'RecordFile',
    rules: ['@IsFile({ maxBytes: 10_000_000 })'],
    sql: 'text',
    column: 'file',
    samples: ['null', 'null', "'text'"],
    stored: "newFile('first.txt', 'text/plain', 'First')",
  }),
};

/** @param {string} value */
function labelOf(value) {
  return value.charAt(0).toUpperCase() + value.slice(1).replaceAll('_', ' ');
}
