import { existsSync, readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { BoundedMap } from '../values/bounded-map.js';
import { entry, replace, type Context, type Engine, type State, type Template } from './engine.js';
import { isCollection, markup, textOf } from './values.js';

/** How templates reach each other: `include`, `source` and `extends`. */
export function correctInclusion(engine: Engine, folder: string): void {
  const { logic, expression, functions, path, Template, Templates } = engine;

  const inside = (file: string): string => {
    if (resolve(file).startsWith(folder + sep)) return file;
    throw new Error(`${file} is outside templates/.`);
  };
  replace(
    Templates.loaders,
    'fs',
    (former) =>
      function (this: unknown, file, ...rest) {
        return former.call(this, inside(file), ...rest);
      },
  );

  // twig.js works the path out anew for each inclusion, which costs more than a small template does.
  const paths = new WeakMap<Template, BoundedMap<string, string>>();
  const { parsePath } = path;
  path.parsePath = (template, name) => {
    if (!paths.has(template)) paths.set(template, new BoundedMap(100));
    const known = paths.get(template)!;
    if (!known.has(name)) known.set(name, parsePath(template, name));
    return known.get(name)!;
  };

  /** The first of the names that exists. Only its absence may be ignored, not its mistakes. */
  const find = (
    { template }: State,
    names: unknown,
    mayBeMissing: unknown,
  ): Template | undefined => {
    const choices = [names].flat();
    for (const choice of choices) {
      if (isCollection(choice) && 'tokens' in choice) return choice as unknown as Template;
      const isOnlyChance = choices.length === 1 && !mayBeMissing;
      if (isOnlyChance || existsSync(inside(path.parsePath(template, textOf(choice)))))
        return template.importFile(textOf(choice));
    }
    if (mayBeMissing) return undefined;
    throw new Error(`None of the templates ${choices.join(', ')} exists.`);
  };

  functions.include = function (names, variables, withContext = true, mayBeMissing = false) {
    const context = { ...(withContext ? this.context : {}), ...(variables as Context) };
    return markup(textOf(find(this, names, mayBeMissing)?.render(context, { isInclude: true })));
  };

  const tag = entry(logic.handler, 'Twig.logic.type.include');
  tag.regex = /^include\s+([\S\s]+?)(\s+ignore missing)?(?:\s+with\s+([\S\s]+?))?(?:\s+(only))?$/;
  tag.parse = function (token, context, chain) {
    const { stack, withStack = [], only, ignoreMissing } = token;
    const include = entry(functions, 'include');
    return expression.parseAsync.call(this, stack, context).then((names) =>
      expression.parseAsync.call(this, withStack, context).then((variables) => {
        const all = { ...(only ? {} : context), ...(variables as Context) };
        return { chain, output: include.call(this, names, all, false, ignoreMissing) };
      }),
    );
  };

  // twig.js reads any file from the working folder, and gives a message in place of a missing one.
  functions.source = function (name, mayBeMissing) {
    const file = inside(resolve(folder, textOf(name)));
    return mayBeMissing && !existsSync(file) ? '' : markup(readFileSync(file, 'utf8'));
  };

  // A cached template would keep the parent of its last rendering.
  const { render } = Template.prototype;
  Template.prototype.render = function (...parameters) {
    // Only `embed` names a parent beforehand, on a template that is not cached.
    if (this.id !== undefined) this.parentTemplate = null;
    return render.apply(this, parameters);
  };
}
