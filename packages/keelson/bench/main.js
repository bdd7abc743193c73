// npm run bench

import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { runTool } from '../tools/project/command-line.js';
import { audit, prepareAudit } from './audit.js';
import { compare } from './compare.js';
import { prepareKeelson, preparePeers } from './contestants.js';
import { csv, prepareCsv } from './csv.js';
import { files, prepareFiles } from './files.js';
import { i18n } from './i18n.js';
import { jobs } from './jobs.js';
import { lists, prepareLists } from './lists.js';
import { organisations, prepareOrganisations } from './organisations.js';
import { prepareRelease } from './release.js';
import { sameWork } from './same-work.js';
import { scaling } from './scaling.js';
import { telemetry } from './telemetry.js';
import { testFiles } from './test-files.js';

const HELP = `Usage: npm run bench -- [--rounds 9] [--seconds 1] [--node PATH]… [--against COMMIT] [MODE]

  --node           The Node to run the servers on. By default this one
  --against        An earlier version to compare with, without a mode or with --same-work

Without a mode, it compares bare servers. The last eight modes need a server in TEST_DATABASE_URL.

  --scaling        Keelson alone, with many routes and large bodies
  --tests          What a project's test file costs, on this Node
  --files          A file of 1 GB, on the disk and in S3. It needs garage on the path or in GARAGE
  --same-work      A project as created, against peers with its headers, log line and queries
  --lists          A generated resource with a million rows, on both engines
  --jobs           The job queue, on both engines
  --telemetry      What telemetry costs, off and on
  --i18n           What a page costs in German
  --organisations  One organisation's list, alone and among a thousand
  --audit          A record's history, among a million entries
  --csv            100,000 rows out and in, on both engines`;

await runTool(async () => {
  const { values } = parseArgs({
    options: {
      rounds: { type: 'string', default: '9' },
      seconds: { type: 'string', default: '1' },
      node: { type: 'string', multiple: true },
      against: { type: 'string' },
      scaling: { type: 'boolean' },
      tests: { type: 'boolean' },
      'same-work': { type: 'boolean' },
      telemetry: { type: 'boolean' },
      i18n: { type: 'boolean' },
      organisations: { type: 'boolean' },
      audit: { type: 'boolean' },
      files: { type: 'boolean' },
      csv: { type: 'boolean' },
      lists: { type: 'boolean' },
      jobs: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(HELP);

  const run = await prepare(values);
  for (const node of values.node ?? [process.execPath]) {
    const options = { node, rounds: Number(values.rounds), seconds: Number(values.seconds) };
    console.log(
      `## Node ${String(execFileSync(node, ['--version'])).trim()}, ${cpus().length} cores of ${cpus()[0]?.model}\n`,
    );
    await run(options);
  }
});

/**
 * @param {{ against?: string, scaling?: boolean, tests?: boolean, 'same-work'?: boolean, lists?: boolean, jobs?: boolean, telemetry?: boolean, i18n?: boolean, organisations?: boolean, audit?: boolean, files?: boolean, csv?: boolean }} chosen
 * @returns {Promise<(options: import('./rounds.js').Options) => Promise<void>>}
 */
async function prepare(chosen) {
  /** @param {'bare' | 'as created'} kind */
  const release = async (kind) =>
    chosen.against ? [await prepareRelease(chosen.against, kind)] : [];
  if (chosen.tests) return testFiles.bind(null, await prepareKeelson('as created', []));
  if (chosen.lists) return lists.bind(null, await prepareLists());
  if (chosen.organisations) return organisations.bind(null, await prepareOrganisations());
  if (chosen.audit) return audit.bind(null, await prepareAudit());
  if (chosen.files) return files.bind(null, await prepareFiles());
  if (chosen.csv) return csv.bind(null, await prepareCsv());
  if (chosen.jobs)
    return jobs.bind(null, await prepareKeelson('as created', ['bench', 'job'], ['jobs']));
  if (chosen['same-work'])
    return sameWork.bind(
      null,
      await prepareKeelson('as created'),
      await preparePeers('full'),
      await release('as created'),
    );
  if (chosen.telemetry)
    return telemetry.bind(
      null,
      await prepareKeelson('as created'),
      await prepareKeelson('as created', ['bench'], ['telemetry']),
    );
  if (chosen.i18n)
    return i18n.bind(
      null,
      await prepareKeelson('as created'),
      await prepareKeelson('as created', ['bench'], ['i18n']),
    );
  const bare = await prepareKeelson('bare');
  if (chosen.scaling) return scaling.bind(null, bare);
  return compare.bind(
    null,
    [bare, await prepareKeelson('as created'), ...(await preparePeers('bare'))],
    [...(await release('bare')), ...(await release('as created'))],
  );
}
