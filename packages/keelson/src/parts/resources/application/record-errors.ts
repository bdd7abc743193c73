import { phrase, withPhrase, type Phrase } from '../../../values/phrases.js';
import { capitalised, wordsOf } from './words.js';

/** An error that any resource may throw. Its code names the resource or the field: `invoice_not_found`. */
export abstract class RecordError extends Error {
  readonly code: string;

  /** `general` is for translations. It names no resource, so that one translation serves them all. */
  constructor(code: string, message: string, general?: Phrase) {
    super(message);
    withPhrase(this, general);
    this.code = code.replaceAll(' ', '_');
  }
}

/** There is no such record, or the policy hides it. It is answered with 404. */
export class RecordNotFound extends RecordError {
  constructor(one: string, id: number | string) {
    super(
      `${one} not found`,
      `There is no ${one} ${id}.`,
      phrase('There is no record {id}.', { id }),
    );
  }
}

/** The policy refuses a write. It is answered with 403. */
export class RecordForbidden extends RecordError {
  constructor(one: string) {
    super(
      `${one} forbidden`,
      `You may not add, change or delete this ${one}.`,
      phrase('You may not add, change or delete this record.'),
    );
  }
}

/** Another record refers to the one that was to be deleted. It is answered with 409. */
export class RecordInUse extends RecordError {
  constructor(one: string, id: number) {
    super(
      `${one} in use`,
      `${capitalised(one)} ${id} cannot be deleted while something refers to it.`,
      phrase('Record {id} cannot be deleted while something refers to it.', { id }),
    );
  }
}

/** Another record has this value in a unique field. It is answered with 409. */
export class ValueTaken extends RecordError {
  constructor(
    one: string,
    readonly field: string,
    options?: { isReference?: boolean },
  ) {
    const words = wordsOf(field, options);
    super(
      `${words} taken`,
      `another ${one} has this ${words}`,
      phrase('another record has this value'),
    );
  }
}

/** A reference leads to no record, or to one that the policy hides. It is answered with 422. */
export class UnknownReference extends RecordError {
  constructor(readonly field: string) {
    const words = wordsOf(field, { isReference: true });
    super(`unknown ${words}`, `there is no such ${words}`, phrase('there is no such record'));
  }
}

/** A sum or a product has more digits than a decimal field takes. It is answered with 422. */
export class AmountTooLarge extends RecordError {
  constructor() {
    super(
      'amount too large',
      'The amounts come to more than can be stored.',
      phrase('The amounts come to more than can be stored.'),
    );
  }
}
