import convict from 'convict';
import { readBoolean, readInteger, readNumber } from '../values/scalars.js';
import type { Setting } from './schema.js';
import { GuessedScalar, isMap, plainValue } from './written-value.js';

type Reader = (written: unknown, setting: Setting) => unknown;

// convict's own coercion is loose (`off` is true, `12abc` is 12), so values reach it converted.
const READERS: Record<string, Reader> = {
  boolean: (written) => strictly(readBoolean, written, 'true or false (also yes/no, on/off, 1/0)'),
  number: (written) => strictly(readNumber, written, 'a number'),
  int: readWholeNumber,
  integer: readWholeNumber,
  nat: readWholeNumber,
  port: readWholeNumber,
  string: readText,
  array: readList,
  object: readMap,
  '*': plainValue,
};

/** Converts a written value to the setting's type and checks it. Throws what it must be. */
export function readSetting(setting: Setting, written: unknown): unknown {
  if (written === null && setting.nullable) return null;
  if (setting.read)
    return setting.read(
      written instanceof GuessedScalar ? written.text : plainValue(written ?? ''),
    );
  if (Array.isArray(setting.format)) {
    const text = textOf(written)?.trim().toLowerCase();
    const choices: unknown[] = setting.format;
    const choice = choices.find((candidate) => String(candidate).toLowerCase() === text);
    if (choice === undefined) throw new Error(`must be one of ${choices.join(', ')}`);
    return choice;
  }
  return checkFormat(setting, readerOf(setting)(written, setting));
}

function checkFormat({ format, default: fallback }: Setting, value: unknown): unknown {
  // Marked sensitive, so that convict's message never quotes the value.
  const schema = { value: { format: format ?? '*', default: fallback, sensitive: true } };
  const single = convict<{ value: unknown }>(schema, { env: {}, args: [] });
  try {
    return single.set('value', value).validate({ allowed: 'strict' }).get('value');
  } catch (error) {
    throw new Error(String(error).replace(/^Error: (?:value: )?/, ''), { cause: error });
  }
}

function readerOf({ format, default: fallback }: Setting): Reader {
  const name = typeof format === 'function' ? format.name : format;
  const named = typeof name === 'string' ? READERS[name.toLowerCase()] : undefined;
  return named ?? READERS[kindOf(fallback)] ?? readText;
}

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'array';
  return value === null ? 'string' : typeof value;
}

function textOf(written: unknown): string | undefined {
  if (written instanceof GuessedScalar) return written.text;
  if (typeof written === 'number' || typeof written === 'boolean') return String(written);
  return typeof written === 'string' ? written : undefined;
}

function strictly<T>(read: (text: string) => T | undefined, written: unknown, expected: string): T {
  const value = read(textOf(written)?.trim() ?? '');
  if (value === undefined) throw new Error(`must be ${expected}`);
  return value;
}

function readWholeNumber(written: unknown): number {
  return strictly((text) => readInteger(text.replace(/\.0+$/, '')), written, 'a whole number');
}

function readText(written: unknown): string {
  if (written === null) return '';
  // In TOML and JavaScript a bare number has lost its spelling: 1.10 is 1.1.
  const text =
    typeof written === 'number' && !Number.isSafeInteger(written) ? undefined : textOf(written);
  if (text === undefined) throw new Error('must be text; put it in quotes');
  return text;
}

function readList(written: unknown, setting: Setting): unknown[] {
  const example: unknown = Array.isArray(setting.default) ? setting.default[0] : undefined;
  const readItem = READERS[kindOf(example ?? '')] ?? readText;
  if (Array.isArray(written)) {
    return written.map((item) =>
      isMap(item) ? plainValue(item) : readItem(item, { default: example }),
    );
  }
  if (isMap(written) && isMap(example)) return [plainValue(written)];
  if (isMap(written)) throw new Error('must be a list (in XML, repeat the element itself)');
  const items = readText(written)
    .split(',')
    .map((item) => item.trim());
  return items.filter(Boolean).map((item) => readItem(item, { default: example }));
}

function readMap(written: unknown): unknown {
  if (written === null || written === '') return {};
  if (!isMap(written)) throw new Error('must be a map of names and values');
  return plainValue(written);
}
