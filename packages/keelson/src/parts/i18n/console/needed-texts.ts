import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { injectable } from 'inversify';
import { Config, Problems, projectPath } from '../../../index.js';
import { RecordCatalog } from '../../resources/application/record-catalog.js';
import { capitalised, wordsOf } from '../../resources/application/words.js';
import { keyOf } from '../infrastructure/parse-locale.js';
import { textsInTemplate } from './texts-in-template.js';
import type { FoundText } from './texts-in-code.js';

const PACKAGE = fileURLToPath(new URL('../../..', import.meta.url));
/** The folders of the package whose words no client gets. */
const FOR_DEVELOPERS = /^(?:config|console|container|logging|startup|testing|twig|parts\/i18n)\//;
const FOR_CSV = /^parts\/resources\/http\/(?:csv\/|pages\/import-page)/;
/** `malformed` is how the kernel makes the errors of a body. */
const CLIENT_ERRORS = ['HttpError', 'malformed'];

export interface NeededText extends FoundText {
  /** Where it was first found. */
  readonly place: string;
}

/** Finds every text that the application may show, in its templates, its code and the package's. */
@injectable()
export class NeededTexts {
  constructor(
    private readonly problems: Problems,
    private readonly records: RecordCatalog,
    private readonly config: Config,
  ) {}

  /** By their keys. */
  async find(): Promise<Map<string, NeededText>> {
    const plain = (place: string, texts: readonly unknown[]): NeededText[] =>
      texts.map((text) => ({ text: String(text), isMessage: false, place }));
    const statuses = [500, ...this.problems.mapped.values()];
    const all = [
      ...filesIn(projectPath('templates'), '.twig').flatMap(({ file, text }) =>
        plain(`templates/${file}`, textsInTemplate(text)),
      ),
      ...plain('the names of resources', await this.#resourceNames()),
      ...plain('validation.messages', Object.values(this.config.get('validation.messages'))),
      ...(await this.#inCode()),
      ...plain(
        'keelson',
        statuses.flatMap((status) => STATUS_CODES[status] ?? []),
      ),
    ];
    const byKey = new Map<string, NeededText>();
    for (const each of all)
      if (/\p{L}/u.test(each.text) && !byKey.has(keyOf(each.text)))
        byKey.set(keyOf(each.text), each);
    return byKey;
  }

  async #inCode(): Promise<NeededText[]> {
    // Loaded only now, since every start builds the commands.
    const { CompiledModule } = await import('./compiled-module.js');
    const { rulesIn, textsInCode, withSubclasses } = await import('./texts-in-code.js');

    const own = filesIn(projectPath('dist/app'), '.js');
    const parts = new Set(['forms', 'resources', ...matchesIn(own, /from ['"]keelson\/(\w+)/g)]);
    const hasCsv = matchesIn(own, /(ResourceCsv)/g).length > 0;
    const shipped = filesIn(PACKAGE, '.js').filter(({ file }) => {
      const part = /^parts\/(\w+)/.exec(file)?.[1];
      if (FOR_CSV.test(file)) return hasCsv;
      return !FOR_DEVELOPERS.test(file) && (!part || parts.has(part));
    });
    const modules = [
      ...own.map(({ file, text }) => ({ place: `app/${file.replace(/js$/, 'ts')}`, text })),
      ...shipped.map(({ text }) => ({ place: 'keelson', text })),
    ].map(({ place, text }) => ({ place, module: new CompiledModule(text) }));
    const errors = withSubclasses(
      [...CLIENT_ERRORS, ...this.problems.mapped.keys()],
      modules.map(({ module }) => module),
    );

    // Of class-validator's hundred messages, a language needs those of the rules that are used.
    const imported = matchesIn(
      [...own, ...shipped],
      /import \{([^}]*)\} from ['"]class-validator/g,
    ).flatMap((names) => names.match(/\w+/g) ?? []);
    const rules = validatorFiles().filter(({ text }) =>
      imported.some((name) => text.includes(`export function ${name}(`)),
    );
    return [
      ...modules.flatMap(({ place, module }) =>
        textsInCode(module, errors).map((found) => ({ ...found, place })),
      ),
      ...rules
        .flatMap(({ text }) => rulesIn(new CompiledModule(text)))
        .map((text) => ({ text, isMessage: true, place: 'class-validator' })),
    ];
  }

  /** A record's page lists what refers to it under these, and the audit trail names tables and fields by them. */
  async #resourceNames(): Promise<string[]> {
    return (await this.records.sources()).flatMap((source) => {
      const { table, references, kinds = {} } = source.description;
      const isAudited = 'isAudited' in source && source.isAudited;
      const fields = Object.keys(isAudited ? kinds : references)
        .filter((field) => !kinds[field]?.endsWith('At'))
        .map((field) => wordsOf(field, { isReference: field in references }));
      return fields.length > 0 ? [wordsOf(table), ...fields].map(capitalised) : [];
    });
  }
}

interface SourceFile {
  readonly file: string;
  readonly text: string;
}

/** The files that define class-validator's rules. */
export function validatorFiles(): SourceFile[] {
  const manifest = createRequire(import.meta.url).resolve('class-validator/package.json');
  return filesIn(join(dirname(manifest), 'esm2015/decorator'), '.js');
}

function filesIn(folder: string, extension: string): SourceFile[] {
  const files = existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
    : [];
  return files
    .filter((file) => file.endsWith(extension))
    .sort()
    .map((file) => ({
      file: file.replaceAll('\\', '/'),
      text: readFileSync(join(folder, file), 'utf8'),
    }));
}

function matchesIn(files: readonly SourceFile[], pattern: RegExp): string[] {
  return files.flatMap(({ text }) => [...text.matchAll(pattern)].map(([, found = '']) => found));
}
