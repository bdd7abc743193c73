/** What one field of a DTO takes. */
export interface FileRule {
  readonly maxBytes: number;
  readonly maxCount: number;
  /** Undefined for any type. */
  readonly types: readonly string[] | undefined;
  /** A body that is neither JSON nor a form is this field's file. */
  readonly takesWholeBody: boolean;
}

interface FileField {
  readonly rule: FileRule;
  /** It belongs to the rows of a list, each of which may have its own files. */
  readonly isRepeated: boolean;
}

/** The file fields of a route's DTOs, by their paths without the numbers of rows: `lines.scan`. */
export type FileFields = ReadonlyMap<string, FileField>;

/** `lines[0][scan]` as `lines.0.scan`, and `photos[]` or `photos[1]` as `photos`. */
export function pathOfPart(name: string): string {
  return name
    .replace(/\[\d*\]$/, '')
    .replaceAll('[', '.')
    .replaceAll(']', '');
}

export function ruleAt(fields: FileFields, path: string): FileRule | undefined {
  return fields.get(path.replace(/\.\d*(?=\.)/g, ''))?.rule;
}

/** The most that the files of one request can add up to. */
export function mostBytesOf(fields: FileFields, mostFiles: number): number {
  return [...fields.values()].reduce(
    (sum, { rule, isRepeated }) =>
      sum + rule.maxBytes * (isRepeated ? mostFiles : Math.min(rule.maxCount, mostFiles)),
    0,
  );
}
