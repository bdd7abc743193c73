// The module keelson/twig. It imports no engine, so a project without views needs none.

import { correctChoices } from './choices.js';
import { compileTemplates } from './compiled/compile-templates.js';
import { correctDates } from './dates.js';
import type { Context, Engine } from './engine.js';
import { correctFilters } from './filters.js';
import { correctFunctions } from './functions.js';
import { correctHashShorthand } from './hash-shorthand.js';
import { correctInclusion } from './inclusion.js';
import { addLocaleFormats } from './locale-formats.js';
import { correctOperators } from './operators.js';
import { correctTagEnds } from './tag-ends.js';
import { correctTags } from './tags.js';
import { correctTerms } from './terms.js';
import { addTranslation } from './translate.js';

export { templatePath, templatesIn } from './template-files.js';

/** What `correctTwig` takes. */
export interface TwigOptions {
  /** No template is read from outside it. */
  readonly folder: string;
  /** Variables that every template and macro sees. */
  readonly globals?: Context;
}

/** Makes a twig.js engine do what Twig does, or refuse, where it would silently do something else. Adds `t` and the `format_` filters. */
export function correctTwig(
  twig: { extend(extension: (internals: unknown) => void): void },
  { folder, globals = {} }: TwigOptions,
): void {
  twig.extend((internals) => {
    const engine = internals as Engine;
    correctDates(engine);
    correctFilters(engine);
    correctFunctions(engine);
    correctOperators(engine);
    correctTerms(engine, globals);
    correctHashShorthand(engine);
    correctChoices(engine);
    correctTagEnds(engine);
    correctTags(engine);
    correctInclusion(engine, folder);
    addTranslation(engine);
    addLocaleFormats(engine);
    compileTemplates(engine, globals);
  });
}
