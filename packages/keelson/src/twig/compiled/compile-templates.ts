import type { Context, Engine, State, Token } from '../engine.js';
import { markup } from '../values.js';
import { BodyCompiler } from './body-compiler.js';
import { ExpressionCompiler } from './expression-compiler.js';

/**
 * twig.js interprets a template's tokens anew for each rendering, with a promise for each. Where a
 * rendering is synchronous, closures that are made once do the same work several times as fast.
 * They give twig.js's result, and leave to it whatever they do not know.
 */
export function compileTemplates(engine: Engine, globals: Context): void {
  const { Template, ParseState, filters, Promise: Later } = engine;
  const bodies = new BodyCompiler(engine, new ExpressionCompiler(engine, globals));
  const { escape, raw } = filters;
  let isSynchronous = false;

  const { render } = Template.prototype;
  Template.prototype.render = function (context, options, allowAsync) {
    if (allowAsync || isSynchronous) return render.call(this, context, options, allowAsync);
    isSynchronous = true;
    try {
      return render.call(this, context, options);
    } finally {
      isSynchronous = false;
    }
  };

  const isUsual = ({ template: { options } }: State): boolean =>
    Boolean(options.rethrow) &&
    !options.strictVariables &&
    typeof options.autoescape !== 'string' &&
    filters.escape === escape &&
    filters.raw === raw;

  const { parseAsync } = ParseState.prototype;
  ParseState.prototype.parseAsync = function (this: State, tokens, context) {
    if (!isSynchronous || !Array.isArray(tokens) || !isUsual(this))
      return parseAsync.call(this, tokens, context);
    if (context) this.context = context;
    try {
      const output = bodies.compile(tokens as Token[])(this);
      return Later.resolve(this.template.options.autoescape ? markup(output) : output);
    } catch (thrown) {
      const error = typeof thrown === 'string' ? new engine.Error(thrown) : thrown;
      if (error instanceof engine.Error) error.file ||= this.template.id;
      return Later.reject(error);
    }
  };
}
