import { listOf } from '../values/nearest.js';
import { StartupError, type Mistakes } from '../project/startup-error.js';
import { NO_VERSION, type ApiVersionOptions, type Version } from './declarations.js';

export function checkVersions(versions: readonly ApiVersionOptions[], mistakes: Mistakes): void {
  for (const added of versions) {
    if (versions.find(({ version }) => version === added.version) === added) continue;
    mistakes.add(
      `addApiVersion: the version "${nameOf(added.version)}" is added twice. Remove one.`,
    );
  }
}

/** The versions that serve a route, each with its prefix as `pattern`. */
export function versionsOf(
  added: readonly ApiVersionOptions[],
  wanted: Version | readonly Version[] | undefined,
): ApiVersionOptions[] {
  const named = typeof wanted === 'object' ? wanted : wanted && ([wanted] as const);
  const chosen = named ? named.map((version) => find(added, version)) : defaults(added);
  if (chosen.length === 0) {
    throw new StartupError(
      'no API version would serve it. Name a version, say NO_VERSION, or make a version a default.',
    );
  }
  return chosen.map((options) => ({
    pattern: typeof options.version === 'string' ? options.version : '',
    ...options,
  }));
}

function defaults(added: readonly ApiVersionOptions[]): ApiVersionOptions[] {
  return added.length === 0
    ? [{ version: NO_VERSION }]
    : added.filter((options) => options.default ?? true).reverse();
}

function find(added: readonly ApiVersionOptions[], version: Version): ApiVersionOptions {
  const found = added.find((options) => options.version === version);
  if (found || version === NO_VERSION) return found ?? { version };
  throw new StartupError(
    `the version "${version}" is unknown. The versions are: ${listOf(added.map((options) => nameOf(options.version)))}. Add it with router.addApiVersion().`,
  );
}

function nameOf(version: Version): string {
  return version === NO_VERSION ? 'NO_VERSION' : version;
}
