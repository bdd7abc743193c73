import { constant, type Context, type Engine, type State, type Token } from '../engine.js';
import { isTrue } from '../values.js';
import type { ExpressionCompiler } from './expression-compiler.js';
import { settled } from './settled.js';
import { unchangedIn } from './unchanged.js';

const PREFIX = 'Twig.logic.type.';
const SPECIAL = /[&<>"']/;
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#039;',
};

/** Gives the output of a template's text and tags, for the variables in `state.context`. */
export type Body = (state: State) => string;

/** `chain` tells an `else` or `elseif` that no branch before it was taken. */
type Step = (state: State, branches: { chain: boolean }) => string;

/** Turns a template's tokens into closures. It runs `if`, `for` and `set`, and leaves other tags to twig.js. */
export class BodyCompiler {
  readonly #bodies = new WeakMap<Token[], Body>();
  /** A tag that an application has redefined since is left to twig.js. */
  readonly #isUnchanged: (type: string) => boolean;

  constructor(
    private readonly engine: Engine,
    private readonly expressions: ExpressionCompiler,
  ) {
    this.#isUnchanged = unchangedIn(engine.logic.handler);
  }

  compile(tokens: Token[]): Body {
    let body = this.#bodies.get(tokens);
    if (!body) {
      const steps = tokens.flatMap((token) => this.#step(token) ?? []);
      body = (state) => {
        const branches = { chain: true };
        let output = '';
        for (const step of steps) output += step(state, branches);
        return output;
      };
      this.#bodies.set(tokens, body);
    }
    return body;
  }

  #step(token: Token): Step | undefined {
    if (token.type === 'raw') return () => token.value as string;
    if (token.type === 'logic') return this.#tag(token.token as Token);
    if (!token.type.startsWith('output')) return undefined;
    const evaluate = this.expressions.compile(token.stack as Token[]);
    return (state) => printed(state, evaluate(state, state.context));
  }

  #tag(tag: Token): Step {
    const name = this.#isUnchanged(tag.type) && tag.type.slice(PREFIX.length);
    if (name === 'if' || name === 'elseif' || name === 'else') return this.#branch(tag, name);
    if (name === 'for' && !tag.conditional) return this.#loop(tag);
    if (name !== 'set') return (state, branches) => this.#leaveToEngine(tag, state, branches);

    const evaluate = this.expressions.compile(tag.expression as Token[]);
    return (state) => {
      const { context } = state;
      const value = evaluate(state, context);
      context[tag.key as string] = value === context ? { ...context } : value;
      state.context = context;
      return '';
    };
  }

  #branch(tag: Token, name: 'if' | 'elseif' | 'else'): Step {
    const body = this.compile(tag.output as Token[]);
    if (name === 'else') return (state, { chain }) => (chain ? body(state) : '');
    const condition = this.expressions.compile(tag.stack as Token[]);
    return (state, branches) => {
      if (name === 'if') branches.chain = true;
      const { context } = state;
      // As in twig.js, the condition of an `elseif` runs also where an earlier branch was taken.
      if (!isTrue(condition(state, context)) || !branches.chain) return '';
      branches.chain = false;
      state.context = context;
      return body(state);
    };
  }

  #loop(tag: Token): Step {
    const itemsOf = this.expressions.compile(tag.expression as Token[]);
    const body = this.compile(tag.output as Token[]);
    const [keyName, valueName] = [tag.keyVar as string | null, tag.valueVar as string];
    return (state, branches) => {
      const { context } = state;
      const items = itemsOf(state, context);
      if (!Array.isArray(items))
        return this.#leaveToEngine({ ...tag, expression: constant(items) }, state, branches);

      const { length } = items;
      let output = '';
      for (let index = 0; index < length; index++) {
        const inner: Context = { ...context };
        inner[valueName] = items[index];
        if (keyName) inner[keyName] = index;
        inner.loop = loopAt(index, length, context);
        state.context = inner;
        output += body(state);
        // What the body has set stays only if it was a variable before.
        for (const name in context)
          if (
            inner[name] !== context[name] &&
            name !== 'loop' &&
            name !== valueName &&
            name !== keyName
          )
            context[name] = inner[name];
      }
      branches.chain = length === 0;
      state.context = context;
      return output;
    };
  }

  #leaveToEngine(tag: Token, state: State, branches: { chain: boolean }): string {
    const { chain, context, output } = settled(
      this.engine.logic.parseAsync.call(state, tag, state.context, branches.chain),
    );
    if (chain !== undefined) branches.chain = chain;
    if (context !== undefined) state.context = context;
    return printed(state, output);
  }
}

function loopAt(index: number, length: number, parent: Context): object {
  return {
    index: index + 1,
    index0: index,
    revindex: length - index,
    revindex0: length - index - 1,
    first: index === 0,
    last: index === length - 1,
    length,
    parent,
  };
}

function printed({ template }: State, value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'string') return template.options.autoescape ? escaped(value) : value;
  const { twigMarkup: kind } = value as { twigMarkup?: unknown };
  if (!template.options.autoescape || kind === true || kind === 'html' || kind === 'html_attr')
    return String(value as string);
  return escaped((value as string).toString());
}

function escaped(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>"']/g, (found) => ENTITIES[found]!) : text;
}
