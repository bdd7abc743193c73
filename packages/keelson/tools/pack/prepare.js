// The `prepare` script. It runs after an install, before a pack, and when the creator comes from git.

import { findTool } from '../project/dev-tools.js';
import { runTool } from '../project/command-line.js';
import { stow } from './stow.js';

// An install without devDependencies, or a prune, has no compiler and nothing to prepare.
if (findTool('typescript', 'bin/tsc')) await runTool(stow);
