import { fileFieldsOf } from '../../../../dto/file-fields.js';
import { currentLocale } from '../../../../exchange/current-locale.js';
import type { Class } from '../../../../index.js';
import { formatBytes } from '../../../../locale/byte-size.js';
import { typeNames } from '../../../forms/http/type-names.js';
import type { RecordDescription, Stored } from '../../application/repository.js';
import type { RecordFile } from '../../application/storage.js';

/** A stored file as a page offers it. */
interface FileLink {
  readonly name: string;
  /** Such as `1.2 MB`. */
  readonly size: string;
  /** Undefined if no route downloads the field. */
  readonly url: string | undefined;
}

export function fileFieldsIn({ kinds = {} }: RecordDescription): string[] {
  return Object.keys(kinds).filter((field) => kinds[field] === 'file');
}

/** The files of some records, by id and field. */
export function fileLinks(
  description: RecordDescription,
  records: readonly Stored[],
  urlOf: (field: string, id: number) => string | undefined,
): Record<number, Record<string, FileLink>> {
  const fields = fileFieldsIn(description);
  const linksOf = (record: Stored): [string, FileLink][] =>
    fields.flatMap((field) => {
      const file = Reflect.get(record, field) as RecordFile | null;
      if (!file) return [];
      const size = formatBytes(file.bytes, currentLocale().language);
      return [[field, { name: file.name, size, url: urlOf(field, record.id) }]];
    });
  return Object.fromEntries(
    records.map((record) => [record.id, Object.fromEntries(linksOf(record))]),
  );
}

/** What each file field of a form's DTO takes, for its hint and its file picker. */
export function fileRules(dto: Class): Record<string, Record<'size' | 'accept' | 'kinds', string>> {
  const rules = [...(fileFieldsOf([dto]) ?? [])].map(([field, { rule }]) => {
    const accept = rule.types?.join(', ') ?? '';
    const size = formatBytes(rule.maxBytes, currentLocale().language);
    return [field, { size, accept, kinds: typeNames(accept) }] as const;
  });
  return Object.fromEntries(rules);
}
