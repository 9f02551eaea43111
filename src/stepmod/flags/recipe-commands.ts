import type { Argv, InferredOptionTypes } from 'yargs';

import { execute, inform } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, projectFlags } from '../../toolkit/cli/parser.js';
import { UsageError } from '../../toolkit/errors.js';
import type { ApplyOptions } from '../commands/apply-recipe.js';
import {
  flag,
  pick,
  readOtherFlags,
  warnOfNearMisses,
  readPositive,
  refuseRepeatedFlags,
  text,
  texts,
} from './read-flags.js';
import { runFlags } from './run-command.js';
import {
  readSafeguards,
  readSharedFlags,
  safeguardFlags,
} from './safeguard-flags.js';

const { json, verbose } = projectFlags;

/** The flags of `install` and `upgrade`. */
export const applyFlags = {
  ...projectFlags,
  yes: {
    ...flag,
    alias: 'y',
    describe: 'Do not ask before running fetched code, or before writing',
  },
  install: runFlags.install,
  'ignore-pattern': runFlags['ignore-pattern'],
  'babel-config': runFlags['babel-config'],
  timeout: runFlags.timeout,
  tables: runFlags.tables,
  ...pick(safeguardFlags, ['verify-with', 'with-prettier', 'review-each']),
} as const;

export const upgradeFlags = {
  package: { ...text, demandOption: true, describe: 'The library to upgrade' },
  to: {
    ...text,
    demandOption: true,
    describe: 'A version, a range, a tag, major, minor or patch',
  },
  from: {
    ...text,
    defaultDescription: 'the lowest of its range',
    describe: 'The version that the code is written for',
  },
  codemods: {
    ...text,
    defaultDescription: 'the one that the target version declares',
    describe: 'A folder with a folder of codemods for each version',
  },
  evergreen: { ...texts, describe: 'A recipe to run before and after' },
  ...applyFlags,
} as const;

function readApplyFlags(
  argv: InferredOptionTypes<typeof applyFlags>,
): ApplyOptions {
  return {
    ...readSafeguards(
      pick(argv, ['verify-with', 'with-prettier', 'review-each']),
    ),
    babelConfig: argv['babel-config'],
    dryRun: argv['dry-run'],
    ignorePatterns: argv['ignore-pattern'] ?? [],
    install: argv.install ?? true,
    json: argv.json,
    projectRoot: argv.root ?? process.cwd(),
    seconds: readPositive('timeout', argv.timeout) ?? 60,
    tables: argv.tables,
    yes: argv.yes,
  };
}

function addInstallCommand(program: Argv): void {
  program.command(
    'install <source>',
    'Preview and apply a recipe, ours or one for Blitz',
    (command) =>
      command
        .options(applyFlags)
        .positional('source', {
          demandOption: true,
          describe: 'A path, an npm package, a git URL or owner/repo',
          type: 'string',
        })
        .epilogue('Any other flag reaches the recipe as an option.')
        .example('$0 install ./recipes/add-sass --dry-run', ''),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { installCommand } = await import('../commands/install.js');
        const flags = readOtherFlags(argv, { ...applyFlags, source: {} });

        if (argv._.length > 1)
          throw new UsageError(
            `Unknown argument: ${argv._[1]}. Give a recipe's options as --key=value.`,
          );

        warnOfNearMisses(flags, applyFlags);

        return installCommand({
          ...readApplyFlags(argv),
          flags,
          sharedFlags: readSharedFlags(argv),
          source: argv.source,
        });
      }),
  );
}

function addUpgradeCommand(program: Argv): void {
  program.command(
    'upgrade',
    "Run a library's codemods up to a version, and bump the dependency",
    (command) =>
      command
        .options(upgradeFlags)
        .strict()
        .example('$0 upgrade --package @my-ui/button --to major', ''),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { upgradeCommand } = await import('../commands/upgrade.js');
        const { codemods, evergreen = [], from, package: name, to } = argv;

        refuseRepeatedFlags(argv, upgradeFlags);

        return upgradeCommand({
          ...readApplyFlags(argv),
          codemods,
          evergreen,
          from,
          name,
          to,
        });
      }),
  );
}

function addListCommand(program: Argv): void {
  program.command(
    'list',
    'List the built-in codemods',
    (command) => command.options({ json, verbose }).strict(),
    (argv) =>
      inform(argv, async () =>
        (await import('../commands/describe.js')).listCommand(),
      ),
  );
}

function addDescribeCommand(program: Argv): void {
  program.command(
    'describe <name>',
    'Show the options and examples of a built-in codemod, or of a recipe at a path',
    (command) =>
      command
        .options({ json, verbose })
        .positional('name', { demandOption: true, type: 'string' })
        .strict(),
    (argv) =>
      inform(argv, async () =>
        (await import('../commands/describe.js')).describeCommand(argv.name),
      ),
  );
}

/** The commands for applying recipes, and for looking at them. */
export function addRecipeCommands(program: Argv): void {
  addInstallCommand(program);
  addUpgradeCommand(program);
  addListCommand(program);
  addDescribeCommand(program);
}
