import { availableParallelism } from 'node:os';

import type { Argv, InferredOptionTypes } from 'yargs';

import { execute, inform } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, projectFlags } from '../../toolkit/cli/parser.js';
import { UsageError } from '../../toolkit/errors.js';
import type { FleetRunOptions } from '../commands/fleet-run.js';
import {
  flag,
  pick,
  readOtherFlags,
  warnOfNearMisses,
  readPositive,
  refuseBlankFlags,
  refuseRepeatedFlags,
  text,
  texts,
} from './read-flags.js';
import { applyFlags, upgradeFlags } from './recipe-commands.js';
import { readRunFlags, runFlags } from './run-command.js';

const needed = { ...text, demandOption: true } as const;

const campaignFlags = {
  repos: {
    ...needed,
    describe: 'A file with a git URL or a path on each line',
  },
  transform: { ...texts, alias: 't', describe: runFlags.transform.describe },
  branch: { ...needed, describe: 'The branch to commit on' },
  workdir: {
    ...needed,
    describe: 'The folder for the clones, logs and results',
  },
  fix: { ...text, describe: 'A shell command to run after the codemod' },
  verify: {
    ...text,
    describe: 'A shell command that must pass before the commit',
  },
  message: {
    ...text,
    alias: 'm',
    describe: "The commit's message, and the pull request's title and text",
  },
  push: { ...flag, describe: 'Push the branch' },
  pr: { ...flag, describe: 'Push, and open or update a pull request' },
  'pr-tool': {
    ...text,
    choices: ['gh', 'glab'],
    defaultDescription: 'glab where the host has gitlab in its name',
    describe: 'What opens the pull requests',
  },
  shard: { ...text, describe: 'I/N: take only part I of N parts of the list' },
  concurrency: {
    ...text,
    defaultDescription: 'one more than the cores, up to 8',
    describe: 'How many repositories to work on at once',
  },
  timeout: {
    ...text,
    defaultDescription: '60 for a file, 1800 for a command',
    describe: 'The seconds that one file, or one command, may take',
  },
  resume: {
    ...flag,
    defaultDescription: 'true',
    describe: 'With --no-resume, start an interrupted run over',
  },
  yes: {
    ...applyFlags.yes,
    describe: "Do not ask before running a library's codemods",
  },
  ...pick(runFlags, [
    'parser',
    'parser-config',
    'babel-config',
    'extensions',
    'ignore-pattern',
    'ignore-config',
    'install',
  ]),
  ...projectFlags,
  root: { ...projectFlags.root, describe: 'Where relative paths start' },
  'dry-run': {
    ...flag,
    describe: 'Apply, fix and verify, but commit and push nothing',
  },
} as const;

/** With `-t` these are the codemod's options, so yargs is not told of them. */
const upgradeOnly = pick(upgradeFlags, [
  'package',
  'to',
  'from',
  'codemods',
  'evergreen',
]);

function readUpgrade(
  flags: Record<string, unknown>,
): Omit<NonNullable<FleetRunOptions['upgrade']>, 'json' | 'yes'> {
  const [unknown] = Object.keys(readOtherFlags(flags, upgradeOnly));
  const [empty] =
    Object.entries(flags).find(([, value]) => typeof value === 'boolean') ?? [];
  const {
    codemods,
    evergreen = [],
    from,
    package: name,
    to,
  } = flags as Record<string, string | undefined>;

  if (!name || !to)
    throw new UsageError(
      'Give a codemod with -t, or an upgrade with --package and --to. See stepmod fleet run --help.',
    );
  if (unknown) throw new UsageError(`Unknown argument: ${unknown}.`);
  if (empty) throw new UsageError(`--${empty} needs a value.`);

  return { codemods, evergreen: [evergreen].flat(), from, name, to };
}

function readCampaignFlags(
  argv: InferredOptionTypes<typeof campaignFlags> & { _: unknown[] },
): FleetRunOptions {
  const flags = readOtherFlags(argv, campaignFlags);
  const concurrency = readPositive('concurrency', argv.concurrency);

  refuseBlankFlags(argv, [
    'branch',
    'fix',
    'message',
    'repos',
    'verify',
    'workdir',
  ]);
  if (argv._.length > 2)
    throw new UsageError(
      `Unknown argument: ${String(argv._[2])}. Give a codemod's options as --key=value.`,
    );

  warnOfNearMisses(flags, campaignFlags);

  return {
    ...pick(argv, ['branch', 'fix', 'repos', 'verify', 'workdir']),
    concurrency: Math.ceil(
      concurrency ?? Math.min(availableParallelism() + 1, 8),
    ),
    dryRun: argv['dry-run'] ?? false,
    message: argv.message?.trim().replace(/\r\n/g, '\n'),
    pr: argv.pr ?? false,
    prTool: argv['pr-tool'],
    push: argv.push ?? false,
    resumes: argv.resume ?? true,
    run: readRunFlags(
      {
        ...pick(argv, [
          'babel-config',
          'extensions',
          'ignore-config',
          'ignore-pattern',
          'install',
          'json',
          'parser',
          'parser-config',
          'root',
          'transform',
        ]),
        _: [],
        verbose: undefined,
      },
      flags,
    ),
    seconds: readPositive('timeout', argv.timeout),
    shard: argv.shard ?? '1/1',
    upgrade: argv.transform
      ? undefined
      : { ...readUpgrade(flags), json: argv.json, yes: argv.yes },
  };
}

const readingFlags = {
  workdir: {
    ...texts,
    demandOption: true,
    describe: 'One or more work folders',
  },
  ...pick(projectFlags, ['json', 'verbose']),
} as const;

const reportFlags = {
  ...readingFlags,
  out: {
    ...text,
    defaultDescription: 'the first work folder',
    describe: 'The folder for fleet-report.html and fleet-report.json',
  },
} as const;

/** A shell turns `--workdir shards/*` into one flag and further words. */
const listFolders = (argv: { _: unknown[]; workdir: string[] }) => [
  ...argv.workdir,
  ...argv._.slice(2).map(String),
];

export function addFleetCommands(program: Argv): void {
  program.command('fleet', 'Run a codemod across many repositories', (fleet) =>
    fleet
      .command(
        'run',
        'Clone, change, verify and commit each repository of a list',
        (command) =>
          command
            .options(campaignFlags)
            .strictCommands(false)
            .epilogue(
              'With -t, any other flag reaches the codemod as an option. Without it, give --package and --to, and the other flags that choose an upgrade: --from, --codemods and --evergreen.',
            )
            .example(
              '$0 fleet run --repos repos.txt -t rename.ts --branch rename --workdir work',
              '',
            ),
        (argv) =>
          execute(outputFlagsOf(argv), async () =>
            (await import('../commands/fleet-run.js')).fleetRunCommand(
              readCampaignFlags(argv),
            ),
          ),
      )
      .command(
        'status',
        'Print how each repository ended',
        (command) =>
          command.options(readingFlags).strictCommands(false).strictOptions(),
        (argv) =>
          inform(argv, async () =>
            (await import('../commands/fleet-report.js')).fleetStatusCommand(
              listFolders(argv),
            ),
          ),
      )
      .command(
        'report',
        'Merge work folders into JSON and an HTML page',
        (command) =>
          command.options(reportFlags).strictCommands(false).strictOptions(),
        (argv) =>
          inform(argv, async () => {
            const { fleetReportCommand } =
              await import('../commands/fleet-report.js');

            refuseRepeatedFlags(argv, reportFlags);

            return fleetReportCommand(listFolders(argv), argv.out);
          }),
      )
      .demandCommand(1, 'Give run, status or report'),
  );
}
