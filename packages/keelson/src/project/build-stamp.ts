import { readFileSync } from 'node:fs';
import { projectPath } from './project-path.js';

/** What a build that has read the types says about itself, at the end of the compiled config/schema.ts. */
export interface BuildStamp {
  /** Those that did not look like handlers, as `Class.method`. */
  readonly unreadMethods: readonly string[];
}

/** Undefined after a build by the compiler alone. */
export function readBuildStamp(): BuildStamp | undefined {
  const code = readFileSync(projectPath('dist/config/schema.js'), 'utf8');
  const stamp = /\/\*keelson:build (.*?)\*\//.exec(code)?.[1];
  return stamp === undefined ? undefined : (JSON.parse(stamp) as BuildStamp);
}
