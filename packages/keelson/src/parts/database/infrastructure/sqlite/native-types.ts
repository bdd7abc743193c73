export type NativeValue = null | number | bigint | string | Uint8Array;
export type NativeRow = Record<string, NativeValue>;

/** The part of `node:sqlite` in use. Node 20's types lack it, and its stand-in is optional. */
export interface NativeDatabase {
  readonly isTransaction: boolean;
  exec(sql: string): void;
  prepare(sql: string): NativeStatement;
  close(): void;
  function?(name: string, options: object, run: (...values: string[]) => NativeValue): void;
}

export interface NativeStatement {
  columns(): { name: string; type: string | null }[];
  setReadBigInts(enabled: boolean): void;
  run(...parameters: NativeValue[]): Record<'changes' | 'lastInsertRowid', number | bigint>;
  all(...parameters: NativeValue[]): NativeRow[];
  iterate(...parameters: NativeValue[]): IterableIterator<NativeRow>;
}
