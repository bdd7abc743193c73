import { existsSync, readdirSync } from 'node:fs';
import { extname, join } from 'node:path';

const FORMATS = ['js', 'json', 'yaml', 'toml', 'ini', 'xml', 'properties'] as const;

export type Format = (typeof FORMATS)[number];

export function formatOf(file: string): Format | undefined {
  const extension = extname(file).slice(1).toLowerCase();
  return FORMATS.find((format) => format === (extension === 'yml' ? 'yaml' : extension));
}

/** The config files of a folder, in the order in which they apply. */
export function configFiles(
  directory: string,
  environment: string,
  { local }: { local: boolean },
): string[] {
  return [
    ...family(directory, 'global'),
    ...family(join(directory, 'env'), environment),
    ...(local ? family(directory, 'local') : []),
  ];
}

/** By format; within a format the named files (`global.mail.json`) alphabetically, then the bare one. */
function family(directory: string, stem: string): string[] {
  if (!existsSync(directory)) return [];
  const files = readdirSync(directory)
    .filter((file) => file.toLowerCase().startsWith(`${stem.toLowerCase()}.`))
    .sort((a, b) => compare(stemOf(a), stemOf(b)) || compare(a, b));

  return FORMATS.flatMap((format) => {
    const ofFormat = files.filter((file) => formatOf(file) === format);
    const bare = ofFormat.filter((file) => stemOf(file) === stem.toLowerCase());
    return [...ofFormat.filter((file) => !bare.includes(file)), ...bare];
  }).map((file) => join(directory, file));
}

function stemOf(file: string): string {
  return file.slice(0, file.length - extname(file).length).toLowerCase();
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
