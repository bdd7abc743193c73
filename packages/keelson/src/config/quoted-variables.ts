import type { Setting } from './schema.js';

const QUOTED = /^(["'])((?:(?!\1).)*)\1$/s;

/**
 * Takes the quotes off settings' variables. `docker run --env-file` passes them on as part of the
 * value. A secret keeps its quotes, since it may have been in use with them, unless it is a URL.
 */
export function unquoteVariables(
  variables: NodeJS.ProcessEnv,
  settings: Iterable<Pick<Setting, 'env' | 'sensitive'>>,
  warn: (warning: string) => void,
): void {
  for (const { env, sensitive } of settings) {
    const inner = env && QUOTED.exec(variables[env]?.trim() ?? '')?.[2];
    if (!env || inner === undefined) continue;
    if (!sensitive || /^(?:$|[a-z][\w+]*:\/\/)/.test(inner)) variables[env] = inner;
    else
      warn(
        `The variable ${env} is in quotes, which count as part of it. "docker run --env-file" does not remove them.`,
      );
  }
}
