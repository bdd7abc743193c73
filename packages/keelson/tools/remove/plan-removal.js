import { readFileSync } from 'node:fs';
import { parseDocument } from 'yaml';
import { removeLinkedBlocks } from './edit-docs.js';
import { keysUnder, removeKeys } from './edit-locales.js';
import { removeSettings } from './edit-settings.js';
import { removeWiring } from './edit-wiring.js';
import { PARTS } from '../parts/parts.js';
import { resolveImport } from '../project/imports.js';
import { covers } from '../project/project.js';

/** @import { Moves } from '../merge/moves.js' */
/** @import { Part } from '../parts/parts.js' */

/** Where a project's README finds the manual. */
export const MANUAL = 'node_modules/keelson/docs/';

export const WIRING = ['app/dependencies.ts', 'app/middleware.ts', 'app/routes.ts'];

/** Everything that removing some parts would change. Making one changes nothing. */
export class RemovalPlan {
  /** @type {Map<string, string>} The new text of each file that stays and changes. */
  edits = new Map();

  /**
   * @param {Moves} moves The project, and where the creator's files are in it.
   * @param {Part[]} parts
   * @param {(name: string) => boolean} [isAsShipped] Whether a part is there, and still all ours.
   */
  constructor(moves, parts, isAsShipped = () => true) {
    const { project } = moves;
    this.moves = moves;
    this.project = project;
    // Only these lose a removed part's guards. In a file of the user's own, the guard is theirs too.
    this.shipped = Object.entries(PARTS).flatMap(([name, { files }]) =>
      isAsShipped(name) ? files : [],
    );
    this.paths = parts.flatMap(({ files }) => files);
    this.packages = parts.flatMap(({ packages }) => packages ?? []);
    this.modules = parts.flatMap(({ module }) => module ?? []);
    this.settings = parts.flatMap(({ settings }) => settings ?? []);
    this.deletions = moves.filesFrom(this.paths);
    this.replaced = parts
      .flatMap(({ replacements = {} }) => Object.keys(replacements))
      .map((file) => moves.placeOf(file))
      .filter((file) => project.has(file));

    for (const file of WIRING)
      this.#edit(file, (text) =>
        removeWiring(text, (specifier) => this.#originOf(resolveImport(file, specifier))),
      );
    for (const file of project.list('config/'))
      this.#edit(file, (text) => removeSettings(file, text, this.settings));
    this.#edit('README.md', (text) =>
      removeLinkedBlocks(text, (target) => parts.some(({ page }) => target === MANUAL + page)),
    );
    for (const part of parts) this.#editDeclared(part);
    this.#editLocales(parts.flatMap(({ texts }) => texts ?? []));
  }

  /** @param {string} file */
  removes(file) {
    return covers(this.paths, this.moves.originOf(file));
  }

  /** @param {string} file */
  textOf(file) {
    return this.edits.get(file) ?? this.project.read(file);
  }

  /** Writes the changes. Everything is formatted first, so that a failure leaves the project as it was. */
  async apply() {
    const { project } = this;
    const formatted = await Promise.all(
      [...this.edits].map(async ([file, text]) => ({
        file,
        text: await project.format(file, text),
      })),
    );
    for (const { file, text } of formatted) project.write(file, text);
    for (const file of this.deletions) project.delete(file);
  }

  /** @param {string[]} headings */
  #editLocales(headings) {
    const { moves, project } = this;
    const shipped = moves.before.get('locales/de.yaml');
    if (!shipped || this.removes('locales/de.yaml')) return;
    // A text that the team has put to its own use stays.
    const own = ['app/', 'templates/']
      .flatMap((folder) => project.list(folder))
      .filter(
        (file) =>
          !this.removes(file) && project.read(file) !== moves.before.get(moves.originOf(file)),
      )
      .map((file) => project.read(file))
      .join();
    const keys = keysUnder(shipped, headings).filter(
      (key) => !own.includes(`'${key}'`) && !own.includes(`"${key}"`),
    );
    for (const file of project.list('locales/'))
      this.#edit(file, (text) => removeKeys(text, keys, [...headings, ...this.deletions]));
  }

  /** @param {Part} part */
  #editDeclared({
    packages = [],
    manifestKeys = [],
    variables = [],
    compose = [],
    lines = {},
    replacements = {},
  }) {
    const keys = [
      ...packages.flatMap((name) => [
        ['dependencies', name],
        ['devDependencies', name],
        ['optionalDependencies', name],
      ]),
      ...manifestKeys.map((key) => key.split('.')),
    ];
    if (keys.length > 0) this.#edit('package.json', (text) => withoutJsonKeys(text, keys));
    if (compose.length > 0)
      this.#edit('docker-compose.yml', (text) => withoutYamlKeys(text, compose));
    for (const name of variables)
      this.#edit('.env', (text) =>
        withoutLines(text, new RegExp(`^\\s*(?:export\\s+)?${name}\\s*=`)),
      );
    for (const [file, pattern] of Object.entries(lines))
      this.#edit(file, (text) => withoutLines(text, pattern));
    for (const [file, name] of Object.entries(replacements))
      this.#edit(file, () =>
        this.moves.relink(
          file,
          readFileSync(new URL(`replacements/${name}`, import.meta.url), 'utf8'),
          this.moves.before,
        ),
      );
  }

  /**
   * @param {string} origin The file's path as the creator wrote it.
   * @param {(text: string) => string} change
   */
  #edit(origin, change) {
    const file = this.moves.before.has(origin) ? this.moves.placeOf(origin) : origin;
    if (!this.project.has(file) || this.removes(file)) return;
    const before = this.textOf(file);
    const after = change(before);
    if (after !== before) this.edits.set(file, after);
  }

  /** @param {string} file */
  #originOf(file) {
    if (this.removes(file)) return 'removed';
    return covers(this.shipped, this.moves.originOf(file)) ? 'part' : 'other';
  }
}

/**
 * @param {string} text
 * @param {string[][]} keys
 */
function withoutJsonKeys(text, keys) {
  const json = JSON.parse(text);
  for (const [first = '', second] of keys) {
    if (second) delete json[first]?.[second];
    if (!second || Object.keys(json[first] ?? {}).length === 0) delete json[first];
  }
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

/**
 * @param {string} text
 * @param {string[]} keys
 */
function withoutYamlKeys(text, keys) {
  const document = parseDocument(text);
  const paths = keys.map((key) => key.split('.')).filter((path) => document.hasIn(path));
  for (const path of paths) document.deleteIn(path);
  return paths.length > 0 ? document.toString({ nullStr: '', lineWidth: 0 }) : text;
}

/**
 * @param {string} text
 * @param {RegExp} pattern
 */
function withoutLines(text, pattern) {
  return text
    .split(/(?<=\n)/)
    .filter((line) => !pattern.test(line))
    .join('');
}
