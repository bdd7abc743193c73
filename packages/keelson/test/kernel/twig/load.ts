import { correctTwig } from 'keelson/twig';
import Twig from 'twig';
import { scratchFolder, writeFiles } from '../support/scratch.js';
import { data, TEMPLATES } from './scene.js';

const folder = `${scratchFolder({ 'secret.txt': 'secret' })}/templates`;
writeFiles(folder, TEMPLATES);
let count = 0;

export function newEngine() {
  const twig = (Twig as any).factory();
  correctTwig(twig, { folder, globals: { appName: 'Shop' } });

  /** A cached template, as the application loads it. */
  function templateOf(source: string, options = {}) {
    const name = `case-${count++}.twig`;
    writeFiles(folder, { [name]: source });
    return twig.twig({
      path: `${folder}/${name}`,
      base: folder,
      autoescape: true,
      rethrow: true,
      async: false,
      ...options,
    });
  }
  return { twig, templateOf };
}

const engine = newEngine();

export function load(source: string) {
  const template = engine.templateOf(source);
  return (context: object = data()) => String(template.render(context));
}
