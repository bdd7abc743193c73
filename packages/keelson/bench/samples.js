/** Measurements by row and column, in the order of their rounds. */
export class Samples {
  /** @type {Map<string, Map<string, number[]>>} */
  #rows = new Map();

  /**
   * @param {string} row
   * @param {string} column
   * @param {number} value
   */
  add(row, column, value) {
    this.#rows.set(
      row,
      (this.#rows.get(row) ?? new Map()).set(column, [...this.of(row, column), value]),
    );
  }

  /**
   * @param {string} row
   * @param {string} column
   */
  of(row, column) {
    return this.#rows.get(row)?.get(column) ?? [];
  }

  /**
   * Divides measurements of the same round.
   * @param {readonly (readonly [string, string])[]} pairs The rows that are to be divided.
   */
  ratios(pairs) {
    const ratios = new Samples();
    for (const [ours, theirs] of pairs)
      for (const [column, values] of this.#rows.get(ours) ?? [])
        for (const [round, value] of values.entries())
          ratios.add(
            `${ours} ÷ ${theirs}`,
            column,
            value / (this.of(theirs, column)[round] ?? NaN),
          );
    return ratios;
  }

  /**
   * A Markdown table of `median (lowest–highest)`.
   * @param {string} title
   */
  table(title, digits = 1) {
    const head = [title, ...([...this.#rows.values()][0]?.keys() ?? [])];
    const rows = [...this.#rows].map(([row, cells]) => [
      row,
      ...[...cells.values()].map((values) => summary(values, digits)),
    ]);
    return `${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`;
  }
}

/**
 * @param {number[]} values
 * @param {number} digits
 */
function summary(values, digits) {
  const sorted = values.toSorted((a, b) => a - b);
  const median =
    ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
  return `${median.toFixed(digits)} (${sorted[0]?.toFixed(digits)}–${sorted.at(-1)?.toFixed(digits)})`;
}
