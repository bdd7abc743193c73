// npm run build

import { build } from './compiler.js';

process.exitCode = (await build({ withTests: process.argv.includes('--with-tests') })) ? 0 : 1;
