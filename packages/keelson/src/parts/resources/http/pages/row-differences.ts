/** A row that has come, gone or changed. `place` counts from 1, in the new list if the row is in it. */
export interface RowDifference<Row> {
  readonly place: number;
  readonly from?: Row;
  readonly to?: Row;
}

/** Rows have no ids, so those that are equal are matched up, and the rest are paired in their order. */
export function rowDifferences<Row>(
  before: readonly Row[],
  after: readonly Row[],
): RowDifference<Row>[] {
  const differences: RowDifference<Row>[] = [];
  let [old, next] = [0, 0];
  for (const [oldEnd, nextEnd] of [
    ...equalRows(before, after),
    [before.length, after.length] as const,
  ]) {
    while (old < oldEnd || next < nextEnd) {
      const place = (next < nextEnd ? next : old) + 1;
      const from = old < oldEnd ? before[old++] : undefined;
      differences.push({ place, from, to: next < nextEnd ? after[next++] : undefined });
    }
    [old, next] = [oldEnd + 1, nextEnd + 1];
  }
  return differences;
}

/** The indexes of a longest common subsequence. */
function equalRows(before: readonly unknown[], after: readonly unknown[]): [number, number][] {
  const [old = [], next = []] = [before, after].map((rows) =>
    rows.map((row) => JSON.stringify(row)),
  );
  const width = next.length + 1;
  const lengths = new Uint32Array((old.length + 1) * width);
  const at = (i: number, j: number): number => lengths[i * width + j]!;
  for (let i = old.length - 1; i >= 0; i--)
    for (let j = next.length - 1; j >= 0; j--)
      lengths[i * width + j] =
        old[i] === next[j] ? at(i + 1, j + 1) + 1 : Math.max(at(i + 1, j), at(i, j + 1));

  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < old.length && j < next.length;) {
    if (old[i] === next[j]) pairs.push([i++, j++]);
    else if (at(i + 1, j) >= at(i, j + 1)) i++;
    else j++;
  }
  return pairs;
}
