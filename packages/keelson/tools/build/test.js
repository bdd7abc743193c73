// npm test: builds the project with its tests, and runs Jest on the output.

import { needTool } from '../project/dev-tools.js';
import { runProgram } from '../project/programs.js';
import { ROOT } from '../project/project-root.js';
import { build } from './compiler.js';

const jest = [
  process.execPath,
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  needTool('jest', 'bin/jest.js'),
  ...process.argv.slice(2),
];
const passed =
  (await build({ withTests: true, environment: 'test' })) &&
  (await runProgram(ROOT, jest, { show: true })).ok;
process.exitCode = passed ? 0 : 1;
