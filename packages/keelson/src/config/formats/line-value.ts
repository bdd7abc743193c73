const QUOTED = /^(?:"((?:\\.|[^"\\])*)"|'([^']*)')\s*(.*)$/s;

/**
 * Reads what follows the `=` in an INI or `.env` line. A comment begins only after a space, so
 * `ab#cd` stays whole. Gives `undefined` if quotes open the value but do not close it.
 */
export function readLineValue(rest: string, commentMarks: string): string | undefined {
  if (!/^\s*["']/.test(rest)) return rest.split(new RegExp(`\\s[${commentMarks}]`), 1)[0]?.trim();

  const [, double, single, after = ''] = QUOTED.exec(rest.trim()) ?? [];
  if (after !== '' && !commentMarks.includes(after.charAt(0))) return undefined;
  return double?.replace(/\\(["\\])/g, '$1') ?? single;
}
