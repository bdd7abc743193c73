// What twig.js shows its extensions, as far as the corrections use it. They are tested with 3.0.0.

export type Context = Record<string, unknown>;

/** twig.js's own kind of promise, which resolves at once while nothing is asynchronous. */
export interface Later<T> {
  then<R>(next: (value: T) => R | Later<R>): Later<R>;
}

export interface Token {
  readonly type: string;
  match?: (string | undefined)[];
  [detail: string]: unknown;
}

export interface Template {
  readonly id?: string;
  readonly options: {
    readonly autoescape?: boolean | string;
    readonly rethrow?: boolean;
    readonly strictVariables?: boolean;
  };
  parentTemplate: unknown;
  importFile(name: string): Template;
  render: (
    this: Template,
    context: Context,
    options?: { isInclude?: boolean },
    allowAsync?: boolean,
  ) => unknown;
}

export interface State {
  context: Context;
  readonly template: Template;
  readonly macros: Record<string, (...values: unknown[]) => Later<unknown>>;
  parseAsync: (this: State, tokens: unknown, context?: Context) => Later<unknown>;
}

export interface Tag {
  regex: RegExp;
  compile(this: unknown, token: Token): Token;
  parse(this: State, token: Token, context: Context, chain: boolean): unknown;
}

export interface Term {
  /** Whether text that fits its pattern is this term, after the tokens so far. */
  validate?(match: unknown, before: Token[]): boolean;
  compile(token: Token, stack: Token[], output: Token[]): void;
  parse(this: State, token: Token, stack: unknown[], context: Context, next?: Token): unknown;
}

export type Filter = (this: State, value: unknown, parameters: unknown[] | false) => unknown;
export type Callable = (this: State, ...values: unknown[]) => unknown;
export type Loader = (location: string, options: object, ...callbacks: unknown[]) => unknown;

export interface Delimiters {
  readonly type: string;
  readonly open: string;
  readonly close: string;
}

export interface Engine {
  readonly token: {
    readonly definitions: readonly Delimiters[];
    findStart(this: void, source: string): { position: number | null; def?: Delimiters | null };
    findEnd(this: void, source: string, delimiters: Delimiters, start: number): number;
  };
  readonly filters: Record<string, Filter>;
  readonly functions: Record<string, Callable>;
  readonly tests: Record<string, (value: unknown, parameters: unknown[]) => unknown>;
  readonly logic: {
    readonly handler: Record<string, Tag>;
    parseAsync(
      this: State,
      token: Token,
      context: Context,
      chain: boolean,
    ): Later<{ chain?: boolean; context?: Context; output?: unknown }>;
  };
  readonly expression: {
    readonly handler: Record<string, Term>;
    readonly operator: {
      lookup(
        this: void,
        operator: string,
        token: { precidence: number; associativity: string },
      ): unknown;
      parse(this: void, operator: string, stack: unknown[]): void;
    };
    tokenize(this: void, source: object): Token[];
    compile(this: void, source: object): { stack: Token[] };
    parseAsync(this: State, tokens: unknown, context: Context): Later<unknown>;
  };
  readonly lib: {
    boolval(value: unknown): boolean;
    strtotime(text: string, now?: number): number | false;
  };
  readonly path: { parsePath: (template: Template, name: string) => string };
  readonly Template: { readonly prototype: Template };
  readonly Templates: { readonly loaders: Record<string, Loader> };
  readonly ParseState: { readonly prototype: State };
  readonly Promise: { resolve<T>(value: T): Later<T>; reject(error: unknown): Later<never> };
  readonly Error: new (message: string) => { file?: string };
  filter(this: State, name: string, value: unknown, parameters: unknown[] | false): unknown;
  test(name: string, value: unknown, parameters: unknown[] | false): unknown;
  tokenize(
    this: void,
    source: string,
  ): { type: string; value: string; position: { start: number; end: number } }[];
}

/** Replaces an entry of one of the engine's tables, with the former at hand. */
export function replace<T>(table: Record<string, T>, name: string, make: (former: T) => T): void {
  table[name] = make(entry(table, name));
}

export function entry<T>(table: Record<string, T>, name: string): T {
  const found = table[name];
  if (found === undefined) throw new Error(`This twig has no ${name}. Install twig 3.0.0.`);
  return found;
}

/** An expression for a value that is known. A string's token stands for its value, whatever that is. */
export function constant(value: unknown): Token[] {
  return [{ type: 'Twig.expression.type.string', value }];
}
