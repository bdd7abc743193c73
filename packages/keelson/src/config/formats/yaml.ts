import { parseDocument, visit } from 'yaml';
import { GuessedScalar } from '../written-value.js';
import { lineAt, syntaxError } from './syntax-error.js';

export function parse(text: string): unknown {
  const document = parseDocument(text, { merge: true, prettyErrors: false });
  const [first] = [...document.errors, ...document.warnings];
  if (first?.code === 'RESOURCE_EXHAUSTION') throw new Error('nested too deeply');
  if (first) {
    const problem = first.code.toLowerCase().replaceAll('_', ' ');
    throw syntaxError(lineAt(text, first.pos[0]), `not valid YAML (${problem})`);
  }

  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      throw syntaxError(
        lineAt(text, alias.range?.[0] ?? 0),
        'text that starts with * needs quotes',
      );
    },
    Scalar(role, scalar) {
      if (role === 'key' || !['number', 'boolean'].includes(typeof scalar.value)) return;
      scalar.value = new GuessedScalar(scalar.source ?? '', scalar.value);
    },
  });
  return document.toJS();
}
