/** A refusal whose message says it all. */
export class Refusal extends Error {}

/**
 * Runs a tool. A refusal or a wrong flag is printed without a stack, and the exit code is 1.
 * @param {() => Promise<void>} tool
 */
export async function runTool(tool) {
  try {
    await tool();
  } catch (error) {
    const isPlain = error instanceof Refusal || (error instanceof Error && 'code' in error);
    console.error(isPlain ? error.message : error);
    process.exitCode = 1;
  }
}

/** Tools ask questions only where someone can answer. */
export function isInteractive() {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY);
}
