/**
 * @typedef {object} Profile
 * @property {{ id: number, callFrame: { functionName: string, url: string, lineNumber: number } }[]} nodes
 * @property {number[]} samples
 * @property {number[]} timeDeltas
 */

/**
 * The functions that spent the most time themselves, as lines of text. Idle time is left out.
 * @param {Profile} profile
 */
export function hottest({ nodes, samples, timeDeltas }, count = 20) {
  const labels = new Map(
    nodes.map(({ id, callFrame: { functionName, url, lineNumber } }) => {
      const place = url && `  ${url.replace(/^.*\/(?:node_modules|dist)\//, '')}:${lineNumber + 1}`;
      return [id, `${functionName || '(anonymous)'}${place}`];
    }),
  );
  /** @type {Map<string, number>} */
  const times = new Map();
  for (const [index, id] of samples.entries()) {
    const label = labels.get(id) ?? '';
    if (label !== '(idle)') times.set(label, (times.get(label) ?? 0) + (timeDeltas[index] ?? 0));
  }

  const total = [...times.values()].reduce((sum, time) => sum + time, 0);
  return [...times]
    .sort(([, a], [, b]) => b - a)
    .slice(0, count)
    .map(
      ([label, time]) =>
        `${((100 * time) / total).toFixed(1).padStart(5)}%  ${(time / 1000).toFixed(0).padStart(6)} ms  ${label}`,
    );
}
