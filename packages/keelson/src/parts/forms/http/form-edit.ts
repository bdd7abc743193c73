import {
  HttpError,
  type Class,
  type DtoField,
  type FieldError,
  type Request,
} from '../../../index.js';
import {
  fieldsOf,
  isCheckbox,
  sentValues,
  spellingOf,
  valuesOf,
  type Values,
} from './form-values.js';
import { digestOf, readShown, writeShown } from './shown-fields.js';

export const CHANGED_MEANWHILE = 'changed_meanwhile';

/** A record's `values` for its form. They include `_shown`, which the form sends back. */
export function valuesToEdit(type: Class, record: object): Values {
  const values = valuesOf(type, record);
  return { ...values, _shown: writeShown(values) };
}

/** What a user has changed in a form that `valuesToEdit` filled. Without `_shown`, that is every field. */
export class FormEdit {
  /** @internal */
  readonly touched: readonly DtoField[];
  readonly #sent: Values;
  readonly #shown: Map<string, string> | undefined;

  constructor(
    private readonly type: Class,
    private readonly request: Pick<Request, 'body'> = { body: {} },
  ) {
    this.#sent = sentValues(type, request.body);
    this.#shown = readShown(this.#sent._shown);
    this.touched = fieldsOf(type).filter((field) => this.#isTouched(field));
  }

  /** The changed fields of the form's DTO. */
  changesIn<Dto extends object>(dto: Dto): Partial<Dto> {
    const changes = this.touched.map(({ property }) => [property, Reflect.get(dto, property)]);
    return Object.fromEntries(changes.filter(([, value]) => value !== undefined)) as Partial<Dto>;
  }

  /**
   * Throws a 409 if someone else has changed one of the same fields to something else. Call it with the
   * stored record under its lock. The form then comes back with their other changes in it.
   */
  checkAgainst(record: object, dto: object): void {
    const [stored, wanted] = [valuesOf(this.type, record), valuesOf(this.type, dto)];
    const conflicts = this.touched.filter(({ key }) => {
      const shown = this.#shown?.get(key);
      if (shown === undefined || shown === digestOf(stored[key])) return false;
      return ![this.#sent[key], wanted[key]].map(spellingOf).includes(spellingOf(stored[key]));
    });
    if (conflicts.length === 0) return;

    const own = Object.fromEntries(this.touched.map(({ key }) => [key, this.#sent[key]]));
    const { _key } = this.#sent;
    this.request.body = { _key, ...valuesToEdit(this.type, record), ...own };
    throw new HttpError(409, 'Someone else has changed this meanwhile.', {
      code: CHANGED_MEANWHILE,
      errors: conflicts.map(({ key, kind }) =>
        conflictAt(key, kind === 'file' ? (stored[key] as Values | null)?.name : stored[key]),
      ),
    });
  }

  #isTouched(field: DtoField): boolean {
    const { key } = field;
    if (field.kind === 'file') return this.#sent[key] !== undefined;
    if (!this.#shown) return true;
    const isSent = Object.hasOwn(this.request.body as object, key);
    const shown = this.#shown.get(key);
    if (shown === undefined) return isSent;
    const isEmptyIfAbsent = isCheckbox(field) || field.isList;
    return (isSent || isEmptyIfAbsent) && shown !== digestOf(this.#sent[key]);
  }
}

function conflictAt(field: string, theirs: unknown): FieldError {
  const error = {
    field,
    code: CHANGED_MEANWHILE,
    message: 'someone else has changed this meanwhile',
  };
  // Not enumerable, so that it reaches the template and no client.
  return Object.defineProperty(error, 'context', { value: { theirs } });
}
