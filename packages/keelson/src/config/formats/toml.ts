import { parse as parseToml, TomlError } from 'smol-toml';
import { syntaxError } from './syntax-error.js';

export function parse(text: string): unknown {
  try {
    return parseToml(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The message goes on to quote the file.
    throw syntaxError(error.line, error.message.split('\n')[0] ?? '');
  }
}
