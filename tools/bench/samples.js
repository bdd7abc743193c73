/** Measurements by row and column. */
export class Samples {
  /** @type {Map<string, Map<string, number[]>>} */
  #rows = new Map();

  /**
   * @param {string} row
   * @param {string} column
   * @param {number} value
   */
  add(row, column, value) {
    const columns = this.#rows.get(row) ?? new Map();
    this.#rows.set(
      row,
      columns.set(
        column,
        [...(columns.get(column) ?? []), value].sort((a, b) => a - b),
      ),
    );
  }

  /**
   * @param {string} row
   * @param {string} column
   */
  median(row, column) {
    const values = this.#rows.get(row)?.get(column) ?? [];
    return ((values[(values.length - 1) >> 1] ?? NaN) + (values[values.length >> 1] ?? NaN)) / 2;
  }

  /**
   * A Markdown table of `median (lowest–highest)`.
   * @param {string} title
   */
  table(title, digits = 1) {
    const columns = [...([...this.#rows.values()][0]?.keys() ?? [])];
    const rows = [...this.#rows].map(([row, cells]) => [
      row,
      ...[...cells].map(
        ([column, values]) =>
          `${this.median(row, column).toFixed(digits)} (${values[0]?.toFixed(digits)}–${values.at(-1)?.toFixed(digits)})`,
      ),
    ]);
    return markdownTable([title, ...columns], rows);
  }
}

/**
 * @param {string[]} head
 * @param {string[][]} rows
 */
export function markdownTable(head, rows) {
  return `${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`;
}
