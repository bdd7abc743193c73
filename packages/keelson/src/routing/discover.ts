import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, extname, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isClass, lineage, type Class } from '../reflection/class.js';
import { projectPath } from '../project/project-path.js';
import { StartupError } from '../project/startup-error.js';
import { decoratedRoutes, hasOwnController, routedClasses } from './decorators/class-metadata.js';
import { DiscoveryCache } from './discovery-cache.js';

/** Ready-made values for `fileNamePattern`. */
export const FileNamePattern = {
  ACTIONS: /(?:-action|Action)$/,
  CONTROLLERS: /(?:-controller|Controller)$/,
  ACTIONS_AND_CONTROLLERS: /(?:-action|Action|-controller|Controller)$/,
} as const;

/** What `router.discover` takes. */
export interface DiscoverOptions {
  /** Tested against a file's name without its extension. By default every file is imported. */
  readonly fileNamePattern?: RegExp;
  /** Tested against the compiled file's extension, without the dot. */
  readonly extensionPattern?: RegExp;
  /** Remembers which files hold routes, until the next build. */
  readonly cacheFile?: string | URL;
}

export async function discoverClasses(
  folders: readonly (string | URL)[],
  options: DiscoverOptions,
): Promise<Class[]> {
  const { fileNamePattern = /(?:)/, extensionPattern = /^[cm]?js$/, cacheFile } = options;
  const roots = folders.map(compiledFolder);
  const cache = cacheFile
    ? new DiscoveryCache(toPath(cacheFile), [roots, fileNamePattern, extensionPattern].join())
    : undefined;
  const cached = cache?.read();
  const files = cached ?? roots.flatMap((root) => filesIn(root, fileNamePattern, extensionPattern));

  const found = new Map<Class, string>();
  const known = new Set(routedClasses());
  for (const file of files) {
    const exported = (await import(pathToFileURL(file).href)) as Record<string, unknown>;
    for (const name of Object.keys(exported).sort()) {
      const value = exported[name];
      if (isClass(value) && decoratedRoutes(value).length > 0 && !found.has(value))
        found.set(value, file);
    }
  }

  // A base class lends its routes to its subclasses, and is served itself only if it is a @Controller.
  const bases = new Set([...found.keys()].flatMap((type) => lineage(type).slice(1)));
  const strays = routedClasses().filter(
    (type) => !known.has(type) && !found.has(type) && !bases.has(type),
  );
  for (const stray of strays) refuseIfDeclaredIn(files, stray);
  if (!cached) cache?.write([...new Set(found.values())]);
  return [...found.keys()].filter((type) => !bases.has(type) || hasOwnController(type));
}

/** Otherwise a forgotten `export` would make routes vanish. */
function refuseIfDeclaredIn(files: readonly string[], type: Class): void {
  const file = files.find((candidate) => readFileSync(candidate, 'utf8').includes(String(type)));
  if (file)
    throw new StartupError(
      `discover(): ${type.name} in ${file} has routes, but is not exported. Export it.`,
    );
}

function toPath(location: string | URL): string {
  return typeof location === 'string' && !location.startsWith('file:')
    ? projectPath(location)
    : fileURLToPath(location);
}

/** A source folder such as `app/src/http` means its compiled twin. */
function compiledFolder(location: string | URL): string {
  const folder = toPath(location);
  const twin = projectPath('dist', relative(projectPath(), folder));
  if (folder.startsWith(projectPath() + sep) && existsSync(twin)) return twin;
  if (existsSync(folder)) return folder;
  throw new StartupError(
    `discover(): the folder ${folder} does not exist. Check its path in app/routes.ts; a folder without code is not built.`,
  );
}

/** Sorted by code unit with forward slashes, so that every system gives the same order. */
function filesIn(root: string, name: RegExp, extension: RegExp): string[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter(
      (file) =>
        extname(file).slice(1).search(extension) !== -1 &&
        basename(file, extname(file)).search(name) !== -1,
    )
    .sort()
    .map((file) => join(root, file));
}
