// The `prepare` script. It runs before the package is packed, and when it is installed from git.

import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { STOWED } from './repository.js';

for (const [file, copy] of Object.entries(STOWED)) {
  mkdirSync(dirname(copy), { recursive: true });
  copyFileSync(file, copy);
}
