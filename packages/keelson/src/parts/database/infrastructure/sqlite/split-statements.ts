export interface Statement {
  readonly sql: string;
  /** Its first word, in lower case. */
  readonly verb: string;
  /** How many `?` it has. */
  readonly placeholders: number;
}

const TOKEN =
  /(\s+|--[^\n]*|\/\*.*?(?:\*\/|$))|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|./gs;
const TRIGGER = /^(?:explain (?:query plan )?)?create (?:temp |temporary )?trigger\b/;

/** Cuts a text into its statements. A driver compiles only the first, and ignores the rest. */
export function splitStatements(text: string): Statement[] {
  const statements: Statement[] = [];
  let tokens: string[] = [];
  let start = 0;
  const endAt = (end: number): void => {
    const [verb] = tokens;
    const placeholders = tokens.filter((token) => token === '?').length;
    if (verb) statements.push({ sql: text.slice(start, end), verb, placeholders });
    tokens = [];
  };

  for (const { 0: token, 1: blank, index } of text.matchAll(TOKEN)) {
    if (blank) continue;
    if (tokens.length === 0) start = index;
    if (token === ';' && !isInsideTrigger(tokens)) endAt(index);
    else tokens.push(token.toLowerCase());
  }
  endAt(text.length);
  return statements;
}

/** A trigger's body has semicolons of its own, up to `; end`. */
function isInsideTrigger(tokens: readonly string[]): boolean {
  return TRIGGER.test(tokens.slice(0, 6).join(' ')) && tokens.slice(-2).join(' ') !== '; end';
}
