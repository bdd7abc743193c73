// npm run cli: builds first if the sources have changed and there is a compiler to do it.

import { existsSync } from 'node:fs';
import { build, isStale, TSC } from './compiler.js';

if (existsSync(TSC) && isStale() && !build()) process.exit(1);

process.env.DEFAULT_NODE_ENV = 'development';
await import(new URL('../../dist/app/cli.js', import.meta.url).href);
