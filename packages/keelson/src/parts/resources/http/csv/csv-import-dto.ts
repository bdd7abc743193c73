import type { AllFileOptions } from '../../../../dto/is-file.js';
import { IsFile, Upload } from '../../../../index.js';

export const MOST_CSV_BYTES = 50_000_000;

const OPTIONS: AllFileOptions = { maxBytes: MOST_CSV_BYTES, takesWholeBody: true };

/** A CSV file of up to 50 MB: a request's whole body, or the field `file` of a multipart form. */
export class CsvImportDto {
  @IsFile(OPTIONS, { message: '$property is missing or empty' }) file!: Upload;
}
