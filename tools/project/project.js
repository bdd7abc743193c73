import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { format, getFileInfo, resolveConfig } from 'prettier';

/** The files of a project, by their paths with forward slashes. */
export class Project {
  /** @param {string} root */
  constructor(root) {
    this.root = root;
  }

  /** @param {string} path */
  has(path) {
    return existsSync(join(this.root, path));
  }

  /** @param {string} path */
  read(path) {
    return readFileSync(join(this.root, path), 'utf8').replace(/^\ufeff/, '');
  }

  /**
   * @param {string} path
   * @param {string | Buffer} content
   */
  write(path, content) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  /**
   * Deletes a file, and the folders that this leaves empty.
   * @param {string} path
   */
  delete(path) {
    rmSync(join(this.root, path), { force: true });
    for (
      let folder = dirname(path);
      folder !== '.' && readdirSync(join(this.root, folder)).length === 0;
      folder = dirname(folder)
    ) {
      rmdirSync(join(this.root, folder));
    }
  }

  /**
   * Every file at or under a path.
   * @param {string} path
   * @returns {string[]}
   */
  list(path) {
    if (!this.has(path)) return [];
    if (!path.endsWith('/')) return [path];
    return readdirSync(join(this.root, path), { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules')
      .flatMap((entry) => this.list(path + entry.name + (entry.isDirectory() ? '/' : '')));
  }

  /**
   * Text in the project's own style, if Prettier knows the kind of file.
   * @param {string} path
   * @param {string} text
   */
  async format(path, text) {
    const filepath = join(this.root, path);
    if (!(await getFileInfo(filepath)).inferredParser) return text;
    return format(text, { ...(await resolveConfig(filepath)), filepath });
  }

  /**
   * Runs npm in the project. What it prints is given back, unless it is shown.
   * @param {string[]} args
   */
  async npm(args, { show = false } = {}) {
    const script = process.env.npm_execpath;
    const [command = 'npm', ...rest] = script?.endsWith('npm-cli.js')
      ? [process.execPath, script, ...args]
      : ['npm', ...args];
    // The npm that started this tool passes on its own project's settings.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^npm_(?:package|lifecycle|config_(?:local_prefix|call|package))/i.test(name),
      ),
    );
    const child = spawn(command, rest, {
      cwd: this.root,
      env,
      stdio: show ? 'inherit' : 'pipe',
      shell: command === 'npm' && process.platform === 'win32',
    });

    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (chunk) => (output += chunk));
    const stop = () => child.kill();
    process.on('SIGTERM', stop);
    const [code] = await once(child, 'close').catch((error) => [(output += String(error))]);
    process.off('SIGTERM', stop);
    return { ok: code === 0, output };
  }
}
