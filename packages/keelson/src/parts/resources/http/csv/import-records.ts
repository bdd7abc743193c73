import { ValidationError, type Class, type FieldError } from '../../../../index.js';
import { fieldError } from '../../../../uploads/upload-errors.js';
import { phraseOf, withPhrase } from '../../../../values/phrases.js';
import { RecordForbidden, ValueTaken } from '../../application/record-errors.js';
import type { Stored } from '../../application/repository.js';
import type { UseCases } from '../../application/use-cases.js';
import type { PageContext } from '../pages/page-context.js';
import { importRefused } from './csv-errors.js';
import type { CsvSheet, SheetRecord } from './csv-sheet.js';

const MOST_ERRORS = 100;

/** Adds each record of a sheet through the resource's DTO and use case, and keeps all of them or none. */
export class RecordImport<Entity extends Stored, Fields> {
  readonly #errors: FieldError[] = [];
  #isOnlyForbidden = true;

  constructor(
    private readonly sheet: CsvSheet,
    private readonly dto: Class<Fields>,
    private readonly useCases: UseCases<Entity, Fields>,
    private readonly context: PageContext,
  ) {}

  /** Gives the number of records. It goes on after a mistake, so that one answer lists them all. */
  async run(onAdded: (id: number) => Promise<void> | undefined): Promise<number> {
    await this.#checkTitles();
    return this.useCases.allOrNothing(async (noteAdded) => {
      let added = 0;
      for await (const record of this.sheet.records()) {
        const entity = await this.#add(record);
        if (entity) {
          added++;
          noteAdded(entity.id);
          await onAdded(entity.id);
        }
        if (this.#errors.length >= MOST_ERRORS) throw this.#refusal(true);
      }
      if (this.#errors.length > 0) throw this.#refusal(false);
      return added;
    });
  }

  async #add(record: SheetRecord): Promise<Entity | undefined> {
    const errors = [...record.errors];
    let isForbidden = false;
    try {
      const fields = record.isBroken
        ? undefined
        : await this.context.dtos.create(this.dto, record.data);
      if (fields && errors.length === 0) return await this.useCases.add(fields);
    } catch (error) {
      isForbidden = error instanceof RecordForbidden;
      const found = this.#errorsIn(error).map((each) => this.sheet.place(each, record));
      // A cell that could not be read is missing from the data too.
      errors.push(
        ...found.filter(
          ({ line, field }) =>
            !record.errors.some((each) => each.line === line && each.field === field),
        ),
      );
    }
    this.#isOnlyForbidden &&= isForbidden;
    this.#errors.push(...errors.sort((a, b) => a.line! - b.line!));
    return undefined;
  }

  #errorsIn(error: unknown): readonly FieldError[] {
    // The other record may be one of this file, which nobody will find once that is taken back.
    if (error instanceof ValueTaken)
      return [
        fieldError(
          error.field,
          error.code,
          '$property is taken, by a stored record or by an earlier line',
        ),
      ];
    const { status, code, detail, errors } = this.context.problems.describeInEnglish(error, '');
    if (status >= 500) throw error;
    return errors ?? [withPhrase({ field: '', code, message: detail }, phraseOf(error))];
  }

  async #checkTitles(): Promise<void> {
    for (const title of this.sheet.titles) {
      const { data, errors, isBroken } = await this.sheet.read(title);
      if (isBroken || errors.length > 0 || Object.keys(data).length < 2) continue;
      try {
        await this.context.dtos.create(this.dto, data);
      } catch (error) {
        if (error instanceof ValidationError) continue;
        throw error;
      }
      throw importRefused([this.sheet.aboveHeader(title)]);
    }
  }

  #refusal(hasMore: boolean): Error {
    const status = this.#isOnlyForbidden ? 403 : 422;
    return importRefused(this.#errors.slice(0, MOST_ERRORS), { hasMore, status });
  }
}
