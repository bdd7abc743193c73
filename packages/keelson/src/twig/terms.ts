import { types } from 'node:util';
import { constant, entry, type Context, type Engine, type Term, type Token } from './engine.js';
import { checkMacroExists, macrosOf } from './macros.js';
import { entriesOf, hashOf, plain, textOf } from './values.js';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The pieces of an expression. */
export function correctTerms({ expression }: Engine, globals: Context): void {
  const correct = (name: string, change: (former: Term) => Partial<Term>): void => {
    const term = entry(expression.handler, `Twig.expression.type.${name}`);
    Object.assign(term, change({ ...term }));
  };

  const { tokenize } = expression;
  expression.tokenize = (source) => {
    const written = String(Reflect.get(source, 'value'));
    if (/[\w)]\s*=>/.test(written.replace(/(["'])(?:\\.|(?!\1).)*\1/gs, '')))
      throw new Error(`twig.js has no arrow functions, as in ${written}. Use a for loop.`);
    return tokenize(source);
  };

  correct('variable', (former) => ({
    parse(token, stack, context, next) {
      // A macro, and a template that is included with `only`, see the globals too.
      const name = token.value as string;
      if (name === '_self' && !(name in context)) return stack.push(macrosOf(this));
      const isGlobal = !(name in context) && Object.hasOwn(globals, name);
      return former.parse.call(this, token, stack, isGlobal ? globals : context, next);
    },
  }));

  correct('string', (former) => ({
    compile(token, stack, output) {
      const written = token.value as string;
      if (/^".*(?<!\\)#\{.*\}/s.test(written))
        throw new Error(`twig.js cannot interpolate ${written}. Join the pieces with ~.`);
      // It unescapes only the first quote, and no backslash. A date format's '\a\t' has to stay.
      former.compile(token, stack, output);
      const escape = written.startsWith('"') ? /\\([\\'"#nrt])/g : /\\([\\'"nr])/g;
      token.value = written
        .slice(1, -1)
        .replace(escape, (_, letter: string) => ESCAPES[letter] ?? letter);
    },
  }));

  // twig.js loses count in `round(((a + b) * c))`, and takes a group's end for the call's.
  correct('subexpression.end', () => ({
    validate: (_, before) =>
      openParenthesis(before)?.type.endsWith('.subexpression.start') ?? false,
  }));

  correct('object.end', (former) => ({
    parse(token, stack, context) {
      former.parse.call(this, token, stack, context);
      stack.push(hashOf(entriesOf(stack.pop())));
    },
  }));

  correct('key.period', (former) => ({
    parse(token, stack, context, next) {
      if (types.isMap(stack.at(-1)) && !(String(token.key) in Map.prototype))
        stack.push(plain(stack.pop()));
      // Where there is no such method, twig.js would take the call's arguments for its result.
      const call = next?.type.endsWith('.parameter.end') && next.expression ? next : undefined;
      if (call) call.cleanup = true;
      if (call) checkMacroExists(stack.at(-1), String(token.key));
      // In `max(1, order.total)` it would take the function's parenthesis for the method's.
      return former.parse.call(this, token, stack, context, call);
    },
  }));
  correct('key.brackets', (former) => ({
    parse(token, stack, context, next) {
      return expression.parseAsync.call(this, token.stack, context).then((key) => {
        const holder = plain(stack.pop());
        // twig.js gives null for a missing key, which then `is defined`.
        if (!(textOf(key) in Object(holder ?? {}))) return stack.push(undefined);
        stack.push(holder);
        return former.parse.call(
          this,
          { ...token, stack: constant(textOf(key)) },
          stack,
          context,
          next,
        );
      });
    },
  }));

  // These two would store a variable's value in the cached template, for every later request.
  correct('slice', (former) => ({
    parse(token, stack, context) {
      const params = (token.params as string[]).map((end) => end || '0');
      return former.parse.call(this, { ...token, params }, stack, context);
    },
  }));
  correct('operator.binary', (former) => ({
    parse(token, stack, context) {
      return former.parse.call(this, token.params ? { ...token } : token, stack, context);
    },
  }));
}

function openParenthesis(tokens: Token[]): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.value === '(') open.push(token);
    if (token.value === ')') open.pop();
  }
  return open.at(-1);
}
