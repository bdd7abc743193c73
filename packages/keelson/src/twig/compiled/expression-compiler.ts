import { CHOICES } from '../choices.js';
import { entry, type Context, type Engine, type Token } from '../engine.js';
import { hashOf } from '../values.js';
import { attribute, variable, type Evaluate } from './lookups.js';
import { settled } from './settled.js';
import { unchangedIn } from './unchanged.js';

const PREFIX = 'Twig.expression.type.';

/** An operand, the start of a list or a hash, or a hash's key. */
type Item = Evaluate | 'start' | { readonly key: string };

/** Thrown for a term that only twig.js knows how to run. */
class Unsupported extends Error {}

/** Turns twig.js's postfix tokens into closures. */
export class ExpressionCompiler {
  /** A term that an application has redefined since is left to twig.js. */
  readonly #isUnchanged: (type: string) => boolean;

  constructor(
    private readonly engine: Engine,
    private readonly globals: Context,
  ) {
    this.#isUnchanged = unchangedIn(engine.expression.handler);
  }

  compile(tokens: Token[]): Evaluate {
    try {
      return this.#single(tokens);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      const { expression } = this.engine;
      return (state, context) => settled(expression.parseAsync.call(state, tokens, context));
    }
  }

  #single(tokens: Token[]): Evaluate {
    const [only, ...more] = this.#operands(tokens);
    if (!only || more.length > 0) throw new Unsupported();
    return only;
  }

  #operands(tokens: Token[]): Evaluate[] {
    const stack: Item[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const [token, next] = [tokens[index]!, tokens[index + 1]];
      const term = this.engine.expression.handler[token.type];
      if (!term || !this.#isUnchanged(token.type)) throw new Unsupported();
      if (token.type === `${PREFIX}key.period`) {
        // A method's arguments follow it as a token of their own.
        const isCall = next?.type === `${PREFIX}parameter.end` && next.expression;
        const argumentsOf = isCall ? listOf(this.#operands(next.params as Token[])) : undefined;
        stack.push(attribute(operand(stack.pop()), token.key as string, argumentsOf));
        if (isCall) index++;
      } else if (token.type !== `${PREFIX}comma`) stack.push(this.#term(token, stack));
    }
    return stack.map(operand);
  }

  #term(token: Token, stack: Item[]): Item {
    const { engine } = this;
    const name = token.value as string;
    switch (token.type.slice(PREFIX.length)) {
      case 'string':
      case 'number':
      case 'bool':
      case 'null':
        return () => token.value;
      case 'variable':
        return variable(name, this.globals);
      case 'subexpression.end':
        return this.#single(token.params as Token[]);
      case 'array.start':
      case 'object.start':
      case 'parameter.start':
        return 'start';
      case 'parameter.end':
        if (token.expression) throw new Unsupported();
        return listOf(sinceStart(stack).map(operand));
      case 'array.end':
        return listOf(sinceStart(stack).map(operand));
      case 'object.end':
        return hashFrom(sinceStart(stack));
      case 'filter': {
        const [input, parameters] = [operand(stack.pop()), this.#parameters(token)];
        return (state, context) =>
          settled(
            engine.filter.call(state, name, input(state, context), parameters(state, context)),
          );
      }
      case 'test': {
        const [input, parameters] = [operand(stack.pop()), this.#parameters(token)];
        return (state, context) => {
          const result = engine.test(
            token.filter as string,
            input(state, context),
            parameters(state, context),
          );
          return token.modifier === 'not' ? !result : result;
        };
      }
      case '_function':
        return this.#call(token);
      case 'operator.unary': {
        const input = operand(stack.pop());
        return (state, context) => this.#operate(name, [input(state, context)]);
      }
      case 'operator.binary':
        return this.#binary(token, stack);
      case 'key.brackets':
      case 'slice':
        return this.#leftToEngine(token, operand(stack.pop()));
      default:
        throw new Unsupported();
    }
  }

  #parameters({ params }: Token): Evaluate<unknown[] | false> {
    return params ? (this.#single(params as Token[]) as Evaluate<unknown[]>) : () => false;
  }

  #call(token: Token): Evaluate {
    const [name, parameters] = [token.fn as string, this.#parameters(token)];
    const { functions } = this.engine;
    // twig.js looks for any other among the variables, or says that it is missing.
    if (!functions[name] || !token.params) throw new Unsupported();
    return (state, context) =>
      settled(entry(functions, name).apply(state, parameters(state, context) as unknown[]));
  }

  #binary(token: Token, stack: Item[]): Item {
    const name = token.value as string;
    if (name === ':') {
      if (token.params || !token.key) throw new Unsupported();
      return { key: token.key as string };
    }
    const choose = CHOICES[name];
    if (choose) {
      const first = operand(stack.pop());
      const [second, third] = (token.sides as Token[][]).map((side) => this.#single(side));
      const { Promise: Later } = this.engine;
      return (state, context) =>
        settled(
          choose(
            first(state, context),
            () => Later.resolve(second!(state, context)),
            third && (() => Later.resolve(third(state, context))),
          ),
        );
    }
    const [right, left] = [operand(stack.pop()), operand(stack.pop())];
    return (state, context) => {
      const [a, b] = [left(state, context), right(state, context)];
      if (name === '~' && typeof a === 'string' && typeof b === 'string') return a + b;
      return this.#operate(name, [a, b]);
    };
  }

  #operate(name: string, operands: unknown[]): unknown {
    this.engine.expression.operator.parse(name, operands);
    return operands.pop();
  }

  #leftToEngine(token: Token, input: Evaluate): Evaluate {
    const term = entry(this.engine.expression.handler, token.type);
    return (state, context) => {
      const stack = [input(state, context)];
      settled(term.parse.call(state, token, stack, context));
      return stack.pop();
    };
  }
}

function operand(item: Item | undefined): Evaluate {
  if (typeof item !== 'function') throw new Unsupported();
  return item;
}

function sinceStart(stack: Item[]): Item[] {
  const start = stack.lastIndexOf('start');
  if (start === -1) throw new Unsupported();
  return stack.splice(start).slice(1);
}

function listOf(items: Evaluate[]): Evaluate<unknown[]> {
  return (state, context) => items.map((item) => item(state, context));
}

function hashFrom(items: Item[]): Evaluate {
  const entries = items.flatMap((item, index) => {
    if (index % 2 === 1) return [];
    if (typeof item !== 'object' || item.key in Object.prototype || item.key === '_keys')
      throw new Unsupported();
    return { key: item.key, evaluate: operand(items[index + 1]) };
  });
  if (new Set(entries.map(({ key }) => key)).size < entries.length) throw new Unsupported();

  // Only numeric keys lose their order in a plain object.
  if (entries.some(({ key }) => /^\d/.test(key)))
    return (state, context) =>
      hashOf(entries.map(({ key, evaluate }) => [key, evaluate(state, context)]));
  return (state, context) => {
    const hash: Context = {};
    for (const { key, evaluate } of entries) hash[key] = evaluate(state, context);
    return hash;
  };
}
