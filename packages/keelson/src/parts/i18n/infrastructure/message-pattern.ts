// An error's message has its values in it already: `There is no customer 7.` It is recognised by the
// fixed words of the key `There is no customer {id}.`

/** A validator's own placeholders are still in the template that is looked up, and so count as fixed words. */
const PLACEHOLDER = /\{(?!property\}|constraint\d+\})(\w+)\}/;
const VALIDATORS = /\{(?:property|constraint\d+)\}/;

/** `Edit {name}` would fit any message that begins with that word. */
const FEWEST_WORDS = 2;

export class MessagePattern {
  /** The pieces of text around the placeholders. */
  readonly #fixed: string[];
  readonly #names: string[];

  constructor(readonly key: string) {
    const pieces = key.split(PLACEHOLDER);
    this.#fixed = pieces.filter((_, index) => index % 2 === 0);
    this.#names = pieces.filter((_, index) => index % 2 === 1);
  }

  /** The same for keys that differ only in the names of their placeholders. */
  get shape(): string {
    return this.#fixed.join('{}');
  }

  get wordCount(): number {
    return this.shape.match(/\p{L}+/gu)?.length ?? 0;
  }

  get isRecognisable(): boolean {
    return this.#names.length > 0 && this.wordCount >= FEWEST_WORDS;
  }

  /** The values that make the key this message. It does not backtrack, since they may be a client's text. */
  valuesIn(message: string): Record<string, string> | undefined {
    const [first = '', ...rest] = this.#fixed;
    const last = rest.at(-1) ?? '';
    if (!message.startsWith(first) || !message.endsWith(last)) return undefined;

    const values: Record<string, string> = {};
    let start = first.length;
    for (const [index, name] of this.#names.entries()) {
      const after = rest[index] ?? '';
      const isLast = index === rest.length - 1;
      const end = isLast ? message.length - last.length : message.indexOf(after, start + 1);
      const value = message.slice(start, end);
      // `There is no customer with this email.` is another message, and has no id.
      if (end < start || VALIDATORS.test(value) || (name === 'id' && value.includes(' ')))
        return undefined;
      values[name] = value;
      start = end + after.length;
    }
    return values;
  }
}
