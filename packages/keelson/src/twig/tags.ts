import { constant, entry, type Context, type Engine, type Tag } from './engine.js';
import { macrosOf } from './macros.js';
import { entriesOf, isCollection, isMarkup, like, markup, plain, textOf } from './values.js';

/** Given markup and escaped arguments, these cannot make a tag or a quote out of text. */
const KEEP_MARKUP = ['capitalize', 'lower', 'replace', 'title', 'trim', 'upper'];

export function correctTags(engine: Engine): void {
  const { logic, expression, filters } = engine;
  const correct = (name: string, change: (former: Tag) => Partial<Tag>): void => {
    const tag = entry(logic.handler, `Twig.logic.type.${name}`);
    Object.assign(tag, change({ ...tag }));
  };

  correctWhitespace(engine);

  correct('for', (former) => ({
    parse(token, context, chain) {
      return expression.parseAsync.call(this, token.expression, context).then((items) => {
        const list = constant(isCollection(items) ? plain(items) : []);
        return former.parse.call(this, { ...token, expression: list }, context, chain);
      });
    },
  }));

  correct('set', (former) => ({
    compile(token) {
      if (token.match?.[1]?.includes(','))
        throw new Error('twig.js cannot set several variables in one tag. Use one for each.');
      return former.compile.call(this, token);
    },
  }));

  for (const name of ['apply', 'filter'])
    correct(name, () => ({
      parse(token, context, chain) {
        const escaped = (value: unknown): unknown => {
          if (isCollection(value))
            return like(
              plain(value),
              entriesOf(value).map(([key, item]) => [key, escaped(item)]),
            );
          return typeof value === 'string'
            ? textOf(entry(filters, 'escape').call(this, value, false))
            : value;
        };
        const steps = token.stack as { value: string; params?: unknown }[];
        const applied = steps.reduce(
          (earlier, { value: filter, params }) =>
            earlier.then((input) =>
              (params
                ? expression.parseAsync.call(this, params, context)
                : engine.Promise.resolve([])
              ).then((values) => {
                const staysMarkup = isMarkup(input) && KEEP_MARKUP.includes(filter);
                const result = entry(filters, filter).call(
                  this,
                  input,
                  (staysMarkup ? escaped(values) : values) as unknown[],
                );
                return staysMarkup ? markup(textOf(result)) : result;
              }),
            ),
          this.parseAsync(token.output, context),
        );
        return applied.then((output) => ({ chain, output }));
      },
    }));

  correct('with', () => ({ regex: /^with(?:\s+(?!only$)([\S\s]+?))?(?:\s+(only))?$/ }));

  correct('macro', (former) => ({
    parse(token, context, chain) {
      const result = former.parse.call(this, token, context, chain);
      const macro = entry(macrosOf(this), token.macroName as string);
      // Its arguments would stay behind as the caller's variables.
      this.macros[token.macroName as string] = (...values) => {
        const callers: Context = this.context;
        return macro(...values).then((output) => {
          this.context = callers;
          return output;
        });
      };
      return result;
    },
  }));
}

/** twig.js trims what `verbatim` holds, does not trim around `{#- … -#}`, and keeps a comment's line break. */
function correctWhitespace(engine: Engine): void {
  const { tokenize } = engine;
  engine.tokenize = (source) => {
    const tokens = tokenize(source);
    const written = tokens.map(({ position }) => source.slice(position.start, position.end));
    for (const [index, token] of tokens.entries()) {
      if (token.type !== 'raw') continue;
      const verbatim = /^\{% (\w+) %\}(.*)\{% end\1 %\}$/s.exec(written[index] ?? '')?.[2];
      token.value = verbatim ?? token.value;
      if (tokens[index - 1]?.type === 'comment' && verbatim === undefined)
        token.value = token.value.replace(/^\r?\n/, '');
      if (written[index - 1]?.endsWith('-#}')) token.value = token.value.trimStart();
      if (written[index + 1]?.startsWith('{#-')) token.value = token.value.trimEnd();
    }
    return tokens;
  };
}
