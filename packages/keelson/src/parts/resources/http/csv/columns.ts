import { currentLocale } from '../../../../exchange/current-locale.js';
import type { Class, DtoField } from '../../../../index.js';
import { fieldsOf, rowTypeOf } from '../../../forms/http/form-values.js';
import type { RecordDescription } from '../../application/repository.js';
import { capitalised, wordsOf } from '../../application/words.js';
import { fold } from '../../infrastructure/text-search.js';

/** One column of a resource's CSV file. */
export interface CsvColumn {
  /** Such as `due` or `lines.price`. */
  readonly path: string;
  /** The rows that it belongs to, if it does. */
  readonly list: string | undefined;
  readonly key: string;
  /** In the request's language. */
  readonly label: string;
  /** The other headings that it goes by. */
  readonly aliases: readonly string[];
  /** As the table has it. It is blank for a value that only the presenter makes. */
  readonly kind: string;
  /** What a reference leads to. */
  readonly table: string | undefined;
  /** Undefined if an import ignores the column. */
  readonly field: DtoField | undefined;
}

export function columnsOf(
  labels: Readonly<Record<string, string>>,
  dto: Class,
  { kinds = {}, references }: RecordDescription,
): CsvColumn[] {
  const translated = (text: string): string => currentLocale().find(text) ?? text;
  const isList = (path: string): boolean => kinds[path] === 'rows';
  return Object.entries(labels)
    .filter(([path]) => !isList(path))
    .map(([path, own]) => {
      const [key = '', list] = path.split('.').toReversed();
      const words = [...(list ? [labels[list] ?? list] : []), own];
      const field = fieldAt(dto, list, key);
      return {
        path,
        list,
        key,
        label: words.map(translated).join(': '),
        aliases: [
          words.join(' '),
          wordsOf(key, { isReference: path in references }),
          translated(own),
          own,
        ],
        kind: kinds[path] ?? field?.kind ?? '',
        table: references[path],
        field: field?.kind === 'file' ? undefined : field,
      };
    });
}

/** An enum's values, each with its label as the generator words it. */
export function choicesOf({ field }: CsvColumn): { value: string; label: string }[] {
  const [values = []] = field?.rules.find(({ code }) => code === 'isIn')?.constraints ?? [];
  return (values as unknown[]).map(String).map((value) => {
    const label = capitalised(value.replaceAll('_', ' '));
    return { value, label: currentLocale().find(label) ?? label };
  });
}

/** `Due date`, `due_date` and `dueDate` are one name. */
export function nameKey(text: string): string {
  return fold(text.normalize('NFKC')).replace(/[^\p{L}\p{N}]/gu, '');
}

function fieldAt(dto: Class, list: string | undefined, key: string): DtoField | undefined {
  const named = (type: Class, name: string): DtoField | undefined =>
    fieldsOf(type).find((field) => field.key === name);
  if (!list) return named(dto, key);
  const rows = named(dto, list);
  const rowType = rows && rowTypeOf(rows);
  return rowType && named(rowType, key);
}
