// Composes a type together with a value of it that has an undeclared field in every object.

export interface Sample {
  readonly type: string;
  /** Source code. It has no cast, so the compiler confirms that it is of the type. */
  readonly value: string;
  /** What a client may see of it. */
  readonly expected: unknown;
}

/** A spread escapes the compiler's check for excess properties, as a variable does. */
const SECRET = `...{ secret: 'SECRET' }`;

export const PRELUDE = `
  interface Box<Item> { content: Item }
  type Nullable<Type> = { [Key in keyof Type]: Type[Key] | null };
  class Model { toJSON(): Record<string, unknown> { return { ...this } as Record<string, unknown>; } }`;

export class Composer {
  readonly declarations: string[] = [];
  #count = 0;
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  pick<T>(choices: readonly T[]): T {
    this.#state = (this.#state * 48_271 + 11) % 2_147_483_647;
    return choices[Math.floor((this.#state / 2_147_483_647) * choices.length)];
  }

  /** Every field has a name of its own, so that one reading of a value is right. */
  name(prefix = 'f') {
    return `${prefix}${++this.#count}`;
  }

  any(depth: number): Sample {
    if (depth <= 0) return this.pick([this.#leaf, this.#leaf, this.object]).call(this, 0);
    const ways = [
      this.object,
      this.#collection,
      this.#union,
      this.#union,
      this.#mapped,
      this.#converted,
    ];
    return this.pick(ways).call(this, depth);
  }

  object(depth: number): Sample {
    const { members, entries, expected } = this.#fields(depth);
    const value = `{ ${entries.join(', ')}, ${SECRET} }`;
    const type = this.pick([
      () => `{ ${members.join('; ')} }`,
      () => `({ ${members[0]} } & { ${members[1]} })`,
      () => this.#declare((name) => `interface ${name} { ${members.join('; ')} }`),
      () => `{ ${members.join('; ')}; ${this.name()}?: number }`,
    ])();
    return { type, value, expected };
  }

  #fields(depth: number) {
    const fields = [depth > 0 ? this.any(depth - 1) : this.#leaf(), this.#leaf()].map((sample) => ({
      ...sample,
      name: this.name(),
    }));
    return {
      fields,
      members: fields.map(({ name, type }) => `${name}: ${type}`),
      entries: fields.map(({ name, value }) => `${name}: ${value}`),
      expected: Object.fromEntries(fields.map(({ name, expected }) => [name, expected])),
    };
  }

  #declare(write: (name: string) => string) {
    const name = this.name('T');
    this.declarations.push(write(name));
    return name;
  }

  #leaf(): Sample {
    const [type, value, expected] = this.pick<[string, string, unknown]>([
      ['string', `'text'`, 'text'],
      ['string', `''`, ''],
      ['number', '0', 0],
      ['boolean', 'false', false],
      ['(number | null)', 'null', null],
      ['string[]', `['a']`, ['a']],
      ['Date', 'new Date(0)', '1970-01-01T00:00:00.000Z'],
    ]);
    return { type, value, expected };
  }

  #collection(depth: number): Sample {
    const { type, value, expected } = this.any(depth - 1);
    const key = this.name('k');
    const [wrapped, made, sent] = this.pick<() => [string, string, unknown]>([
      () => [`Array<${type}>`, `[${value}]`, [expected]],
      () => [`ReadonlySet<${type}>`, `new Set<${type}>([${value}])`, [expected]],
      () => [`Record<string, ${type}>`, `{ ${key}: ${value} }`, { [key]: expected }],
      () => [`Record<number, ${type}>`, `{ 7: ${value}, ${SECRET} }`, { 7: expected }],
      () => [
        `Record<\`k\${string}\`, ${type}>`,
        `{ ${key}: ${value}, ${SECRET} }`,
        { [key]: expected },
      ],
      () => [
        `Map<string, ${type}>`,
        `new Map<string, ${type}>([['${key}', ${value}]])`,
        { [key]: expected },
      ],
      () => [`Box<${type}>`, `{ content: ${value}, ${SECRET} }`, { content: expected }],
      () => [`[${type}, ...{ secret: string }[]]`, `[${value}]`, [expected]],
      () => [`[number, ${type}]`, `[1, ${value}]`, [1, expected]],
    ])();
    return { type: wrapped, value: made, expected: sent };
  }

  /** The value is of either member. */
  #union(depth: number): Sample {
    const key = this.name('k');
    const whole = (type: string, expected: unknown) => ({
      type,
      value: JSON.stringify(expected),
      expected,
    });
    const members = [
      this.any(depth - 1),
      this.pick<() => Sample>([
        () => this.any(depth - 1),
        () => whole('Record<string, never>', {}),
        () => whole('Record<string, string[]>', { [key]: ['wrong'] }),
        () => whole('Record<string, string>', { [key]: 'text' }),
        () => whole('Record<string, unknown>', { [key]: { open: 1 } }),
        () => whole('unknown[]', [{ [key]: 1 }]),
        () => whole('object', { [key]: [{ open: 1 }] }),
      ])(),
    ];
    const chosen = this.pick([0, 0, 1]);
    const isTagged = this.pick([true, false, false]);
    if (!isTagged)
      return { ...members[chosen], type: `(${members.map(({ type }) => type).join(' | ')})` };
    return {
      type: `(${members.map(({ type }, tag) => `{ tag: '${key}${tag}'; data: ${type} }`).join(' | ')})`,
      value: `{ tag: '${key}${chosen}', data: ${members[chosen].value}, ${SECRET} }`,
      expected: { tag: `${key}${chosen}`, data: members[chosen].expected },
    };
  }

  #mapped(depth: number): Sample {
    const { fields, members, entries, expected } = this.#fields(depth);
    const full = this.#declare(
      (name) => `interface ${name} { ${members.join('; ')}; secret: string }`,
    );
    const safe = `Omit<${full}, 'secret'>`;
    const type = this.pick([
      safe,
      `Pick<${full}, ${fields.map(({ name }) => `'${name}'`).join(' | ')}>`,
      ...['Partial', 'Readonly', 'Nullable'].map((mapping) => `${mapping}<${safe}>`),
    ]);
    return { type, value: `{ ${entries.join(', ')}, ${SECRET} }`, expected };
  }

  #converted(depth: number): Sample {
    // What an open toJSON() returns is sent whole, so it holds no further objects.
    const isInherited = this.pick([true, false, false]);
    const { fields, members, expected } = this.#fields(isInherited ? 0 : depth);
    const isOmitted = isInherited || this.pick([true, false]);
    const result = `{ ${members.join('; ')}${isOmitted ? '; secret: string' : ''} }`;
    const name = this.#declare(
      (type) => `class ${type} ${isInherited ? 'extends Model' : ''} {
        ${fields.map((field) => `${field.name}: ${field.type} = ${field.value};`).join('\n')}
        ${isOmitted ? '' : 'private '}secret = 'SECRET';
        ${isInherited ? '' : `toJSON(): ${result} { return { ...this }; }`}
      }`,
    );
    const safe = isOmitted ? `Omit<${name}, 'secret'>` : name;
    const type = this.pick([
      () => safe,
      () => `Readonly<${safe}>`,
      () => `Partial<${safe}>`,
      () => this.#declare((derived) => `interface ${derived} extends ${safe} {}`),
    ])();
    return { type, value: `new ${name}()`, expected };
  }
}
