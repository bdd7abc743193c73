import { isAlias, isMap, isScalar, parseDocument, type Document, type Pair } from 'yaml';
import { lineAt } from '../../../config/formats/syntax-error.js';
import { Message } from '../../../locale/message-format.js';
import { withPlaceholders } from '../../../values/phrases.js';

const QUOTES = 'Put a text in quotes if it begins with a brace, or has ": " or " #" in it.';

/** One text of a locale file. */
export interface Entry {
  readonly line: number;
  /** Empty while the text waits for its translation. */
  readonly translation: string;
  /** Only a translation with placeholders is parsed. */
  readonly message?: Message;
  /** The placeholders of the English text that the translation leaves out. */
  readonly dropped: readonly string[];
}

export interface ParsedLocale {
  /** By the English text. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** Each begins with its line. */
  readonly mistakes: readonly string[];
}

/** Every scalar is text, so that `No` and `404` need no quotes. */
export function parseYaml(text: string): Document {
  return parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
}

/** A key that was copied from a web page may have no-break spaces. */
export function keyOf(text: string): string {
  return normalized(text).replaceAll('\u00a0', ' ');
}

/** Editors differ in how they compose accents, and validators write `$property` for `{property}`. */
function normalized(text: string): string {
  return withPlaceholders(text.normalize());
}

export function parseLocale(text: string, language: string): ParsedLocale {
  const document = parseYaml(text);
  const entries = new Map<string, Entry>();
  const [error] = document.errors;
  if (error) return { entries, mistakes: [explainSyntax(text, error.pos[0])] };
  const { contents } = document;
  if (!contents || (isScalar(contents) && !contents.value)) return { entries, mistakes: [] };
  if (!isMap(contents))
    return {
      entries,
      mistakes: [
        'line 1: the file must map each English text to its translation, as in "Sign in: Anmelden".',
      ],
    };

  const mistakes: string[] = [];
  let [line, counted] = [1, 0];
  for (const pair of contents.items) {
    const start = (pair.key as { range?: number[] } | null)?.range?.[0] ?? counted;
    line += lineAt(text.slice(counted), start - counted) - 1;
    counted = start;
    const key = isScalar(pair.key) ? keyOf(String(pair.key.value)) : undefined;
    const earlier = entries.get(key ?? '');
    const entry =
      key === undefined ? `is no text. ${QUOTES}` : readEntry(key, pair, document, language);
    if (typeof entry === 'string')
      mistakes.push(`line ${line}: "${key ?? lineOf(text, start)}" ${entry}`);
    else if (earlier?.translation && entry.translation && earlier.translation !== entry.translation)
      mistakes.push(
        `line ${line}: "${key}" has another translation in line ${earlier.line}. Keep one.`,
      );
    else if (!earlier?.translation) entries.set(key!, { ...entry, line });
  }
  return { entries, mistakes };
}

/** Gives the entry, or what is wrong with it. */
function readEntry(
  key: string,
  pair: Pair,
  document: Document,
  language: string,
): Omit<Entry, 'line'> | string {
  const value = isAlias(pair.value) ? pair.value.resolve(document) : pair.value;
  if (isMap(value) && !value.flow)
    return 'has further keys below it. The file is flat: each line is an English text and its translation.';
  if (value !== null && !isScalar(value)) return `has no text for its translation. ${QUOTES}`;
  const isPlain = value?.type === 'PLAIN';
  if (isPlain && /^\S/.test(value.comment ?? ''))
    return `has a translation that ends at its "#", which begins a comment. ${QUOTES}`;

  const written = String((value?.value ?? '') as string);
  const isBlank = written.trim() === '' || (isPlain && /^(?:~|null)$/.test(written));
  if (isBlank) return { translation: '', dropped: [] };
  // A block of lines ends in a line break that its writer did not mean.
  const translation = normalized(key.endsWith('\n') ? written : written.replace(/\n+$/, ''));
  const expected = placeholdersOf(key);
  if (!translation.includes('{')) return { translation, dropped: expected };

  let message: Message;
  try {
    message = new Message(translation, language);
  } catch (error) {
    const reason = (error as Error).message.toLowerCase().replaceAll('_', ' ');
    return `has a translation that is not in ICU's message format (${reason}). A placeholder is written {name}, and a brace itself '{'.`;
  }
  const { placeholders } = message;
  const unknown = placeholders.find((name) => !expected.includes(name));
  if (unknown)
    return `has a translation with the placeholder {${unknown}}, which the English text lacks.`;
  return { translation, message, dropped: expected.filter((name) => !placeholders.includes(name)) };
}

/** An error's message may have braces that are no placeholders. */
function placeholdersOf(key: string): string[] {
  try {
    return key.includes('{') ? new Message(key, 'en').placeholders : [];
  } catch {
    return [];
  }
}

function explainSyntax(text: string, offset: number): string {
  const line = lineOf(text, offset);
  const advice = line.includes(':\u00a0')
    ? 'The space after its colon is a no-break space. Type a plain one.'
    : QUOTES;
  return `line ${lineAt(text, offset)} is not valid YAML: ${line}\n${advice}`;
}

function lineOf(text: string, offset: number): string {
  return (text.split('\n')[lineAt(text, offset) - 1] ?? '').trim().slice(0, 200);
}
