import { existsSync } from 'node:fs';
import { injectable } from 'inversify';
import { mayOpen } from 'keelson/forms/http';
import { correctTwig, templatePath, templatesIn } from 'keelson/twig';
import Twig, { type Parameters as TwigParameters, type Template } from 'twig';
import { Config, projectPath, Router } from '#kernel';

const FOLDER = projectPath('templates');

export interface TemplateStyle {
  /** Applied to what `urlFor` and `path` give. */
  readonly link: (path: string) => string;
  /** Off only for output that is never read as HTML. */
  readonly escapes: boolean;
}

/** The Twig engine: escaping, and throwing what goes wrong. */
@injectable()
export class Templates {
  // An engine of its own, so that applications in one process share no cache and no functions.
  readonly #twig = (Twig as typeof Twig & { factory(): typeof Twig }).factory();
  readonly #loaded = new Map<string, Template>();
  readonly #slots = new Map<string, string[]>();
  readonly #isCaching: boolean;
  readonly #functions = new Map<string, (...parameters: never[]) => unknown>();
  readonly #variants: Templates[] = [];
  #style: TemplateStyle = { link: (path) => path, escapes: true };
  /** Those of the page that is being rendered. A macro cannot see the page's variables. */
  #placeholders: object = {};

  constructor(
    private readonly config: Config,
    private readonly router: Router,
  ) {
    this.#isCaching = config.environment !== 'development';
    correctTwig(this.#twig, { folder: FOLDER, globals: { appName: config.get('app.name') } });
    this.#twig.cache(this.#isCaching);

    this.addFunction('urlFor', (name: string, params?: object, query?: object) =>
      this.#style.link(router.urlFor(name, params, query)),
    );
    this.addFunction('path', (path: string) => this.#style.link(router.basePath + path));
    this.addFunction('hasRoute', (name: string) => router.has(name));
    this.addFunction('mayOpen', (name: string, user?: object, member?: object) =>
      mayOpen(router, name, user, member),
    );
    this.addFunction('placeholders', () => this.#placeholders);
    this.addFunction('slot', (name: string) =>
      this.#remember(this.#slots, name, () => templatesIn(FOLDER, `slots/${name}`)),
    );
    // A variant defines these for itself.
    this.#functions.clear();
  }

  /** Makes a function available to every template. What it returns is escaped. */
  addFunction(name: string, implementation: (...parameters: never[]) => unknown): void {
    this.#twig.extendFunction(name, implementation as () => string);
    this.#functions.set(name, implementation);
    for (const variant of this.#variants) variant.addFunction(name, implementation);
  }

  /** An engine for output other than pages. It shares the functions that are added to this one. */
  variant(style: TemplateStyle): Templates {
    const variant = new Templates(this.config, this.router);
    variant.#style = style;
    for (const [name, implementation] of this.#functions) variant.addFunction(name, implementation);
    this.#variants.push(variant);
    return variant;
  }

  exists(name: string): boolean {
    return existsSync(templatePath(FOLDER, name));
  }

  render(name: string, data: object): string {
    this.#placeholders = (data as { placeholders?: object }).placeholders ?? {};
    try {
      const template = this.#remember(this.#loaded, name, () => this.#load(name));
      return String(template.render({ ...data }));
    } catch (cause) {
      // Twig throws plain objects, which have no stack.
      throw new Error(`Cannot render ${name}: ${String((cause as { message?: string }).message)}`, {
        cause,
      });
    }
  }

  #load(name: string): Template {
    // Without `rethrow` a broken template is an empty page, and with `async` a missing include ends the process.
    const parameters = {
      path: templatePath(FOLDER, name),
      base: FOLDER,
      autoescape: this.#style.escapes,
      rethrow: true,
      async: false,
    };
    return this.#twig.twig(parameters as TwigParameters);
  }

  #remember<T>(cache: Map<string, T>, key: string, create: () => T): T {
    const value = cache.get(key) ?? create();
    if (this.#isCaching) cache.set(key, value);
    return value;
  }
}
