import { parseArgs } from 'node:util';
import { FLAG, isDryRun, Refusal } from '../project/command-line.js';
import { KINDS } from './templates.js';

export const HELP = `Usage: npm run generate -- KIND NAME [--dry-run]

  resource NAME [FIELD:TYPE…] [--pages] [--auth] [--organisation] [--audited] [--csv] [--rows NAME FIELD:TYPE…]
      A type is string, email, text, integer, decimal, boolean, date, datetime, enum:a,b, references or file.
      Add :optional, :unique or :readonly, as in sku:string:unique.
  field RESOURCE [FIELD:TYPE…] [--default VALUE] [--audited] [--csv] [--rows NAME FIELD:TYPE…]
      A required field needs --default, for the records that exist. --audited starts a history,
      and --csv adds an export and an import.
  action [FEATURE/]NAME
  middleware NAME
  command NAME
  migration NAME
  job [FEATURE/]NAME

npm run generate -- --templates    Copy the templates into the project, to change them`;

const OPTIONS = /** @type {const} */ ({
  pages: FLAG,
  auth: FLAG,
  organisation: FLAG,
  audited: FLAG,
  csv: FLAG,
  rows: { type: 'string', multiple: true },
  default: { type: 'string', multiple: true },
  'dry-run': FLAG,
  templates: FLAG,
  help: { ...FLAG, short: 'h' },
});

export function readCommandLine() {
  // npm takes every flag before a `--` for its own, and --auth without a trace.
  if (
    ['pages', 'organisation', 'audited', 'csv', 'templates', 'rows', 'default'].some(
      (flag) => process.env[`npm_config_${flag}`],
    )
  )
    throw new Refusal('npm has kept the flags for itself. Put -- after "npm run generate".');
  return readRequest(process.argv.slice(2));
}

/**
 * A command, with a name's words apart from its feature and its fields.
 * @param {string[]} args
 */
export function readRequest(args) {
  const { values, positionals, rows } = parse(args);
  const [kind = '', ...words] = positionals;
  if (values.help) return { task: /** @type {const} */ ('help') };
  if (values.templates && !kind)
    return { task: /** @type {const} */ ('templates'), isDryRun: isDryRun(values) };
  if (kind && !KINDS.includes(kind))
    throw new Refusal(`There is no generator "${kind}".\n\n${HELP}`);
  if (words.length === 0 || values.templates) throw new Refusal(HELP);

  const takesFields = kind === 'resource' || kind === 'field';
  const flags = { pages: values.pages, auth: values.auth, organisation: values.organisation };
  if (kind !== 'resource' && Object.values(flags).some(Boolean))
    throw new Refusal('Only a resource takes --pages, --auth and --organisation.');
  if (!takesFields && rows.length > 0)
    throw new Refusal('Only a resource and a field take --rows.');
  if (!takesFields && (values.audited || values.csv))
    throw new Refusal(`Only a resource and a field take --${values.csv ? 'csv' : 'audited'}.`);
  if (kind !== 'field' && values.default) throw new Refusal('Only a field takes --default.');

  // A colon groups commands and jobs, and may stand in the one word of another name.
  const isGrouped = kind === 'command' || kind === 'job';
  const firstField = words.findIndex(
    (word, index) => !isGrouped && word.includes(':') && (takesFields || index > 0),
  );
  const fields = firstField === -1 ? [] : words.splice(firstField);
  if (fields.length > 0 && !takesFields)
    throw new Refusal(`Only a resource takes fields such as ${fields[0]}.`);
  if (words.length === 0)
    throw new Refusal(`The resource's name comes before its fields.\n\n${HELP}`);

  const name = words.join(' ');
  const feature = kind === 'action' || kind === 'job' ? /^([^/]+)\//.exec(name)?.[1] : undefined;
  const typed = feature ? name.slice(feature.length + 1) : name;
  return {
    task: /** @type {const} */ ('generate'),
    kind,
    isDryRun: isDryRun(values),
    request: {
      typed,
      feature,
      fields,
      flags: { ...flags, audited: values.audited, csv: values.csv },
      rows,
      defaults: values.default ?? [],
    },
  };
}

/**
 * The words after `--rows NAME` are that list's fields.
 * @param {string[]} args
 */
function parse(args) {
  // A default may begin with a minus.
  const joined = args.flatMap((word, index) => {
    if (args[index - 1] === '--default' && /^-\d/.test(word)) return `--default=${word}`;
    return word === '--default' && /^-\d/.test(args[index + 1] ?? '') ? [] : word;
  });
  const { values, tokens } = parseOrRefuse(joined);
  /** @type {string[]} */
  const positionals = [];
  /** @type {{ name: string, fields: string[] }[]} */
  const rows = [];
  for (const token of tokens) {
    if (token.kind === 'positional') (rows.at(-1)?.fields ?? positionals).push(token.value);
    if (token.kind !== 'option' || token.name !== 'rows') continue;
    if (token.value.includes(':'))
      throw new Refusal(
        `--rows takes a name before its fields, as in --rows lines ${token.value}.`,
      );
    rows.push({ name: token.value, fields: [] });
  }
  return { values, positionals, rows };
}

/** @param {string[]} args */
function parseOrRefuse(args) {
  try {
    return parseArgs({ args, allowPositionals: true, options: OPTIONS, tokens: true });
  } catch (error) {
    throw new Refusal(`${String(error).replace(/^.*?: |\. To specify.*/g, '')}\n\n${HELP}`);
  }
}
