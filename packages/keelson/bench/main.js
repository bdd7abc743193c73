// npm run bench

import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { runTool } from '../tools/project/command-line.js';
import { compare } from './compare.js';
import { prepareKeelson, preparePeers } from './contestants.js';
import { scaling } from './scaling.js';

const HELP = `Usage: npm run bench -- [--rounds 9] [--seconds 1] [--node PATH]… [--scaling]

  --node     The Node to run the servers on. By default this one
  --scaling  Measure Keelson alone, with many routes and large bodies`;

await runTool(async () => {
  const { values } = parseArgs({
    options: {
      rounds: { type: 'string', default: '9' },
      seconds: { type: 'string', default: '1' },
      node: { type: 'string', multiple: true },
      scaling: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(HELP);

  const bare = await prepareKeelson('bare');
  const others = values.scaling
    ? []
    : [await prepareKeelson('as created'), ...(await preparePeers())];
  for (const node of values.node ?? [process.execPath]) {
    const options = { node, rounds: Number(values.rounds), seconds: Number(values.seconds) };
    console.log(
      `## Node ${String(execFileSync(node, ['--version'])).trim()}, ${cpus().length} cores of ${cpus()[0]?.model}\n`,
    );
    await (values.scaling ? scaling(bare, options) : compare([bare, ...others], options));
  }
});
