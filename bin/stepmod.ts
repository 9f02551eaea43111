#!/usr/bin/env node
import yargs from 'yargs';

import { readOwnVersion } from '../src/toolkit/own-package.js';
import { execute, inform } from '../src/toolkit/cli/execute.js';
import {
  outputFlagsOf,
  projectFlags,
  refuseRepeats,
  runProgram,
} from '../src/toolkit/cli/parser.js';
import { UsageError } from '../src/toolkit/errors.js';
import { addAuthoringCommands } from '../src/stepmod/flags/authoring-commands.js';
import { addFleetCommands } from '../src/stepmod/flags/fleet-commands.js';
import {
  applyFlags,
  readApplyFlags,
  upgradeFlags,
} from '../src/stepmod/flags/recipe-flags.js';
import { addRewriteCommand } from '../src/stepmod/flags/rewrite-command.js';
import {
  normalizeVerbose,
  readOtherFlags,
  readRunFlags,
  runFlags,
} from '../src/stepmod/flags/run-flags.js';

const { json, verbose } = projectFlags;

const program = yargs()
  .usage(
    '$0 <command>\n\nRuns codemods. Each run lands whole, and can be undone.',
  )
  .command(
    'run [paths..]',
    'Run transforms, recipes or built-in codemods over files and folders',
    (command) =>
      command
        .options({ ...projectFlags, ...runFlags })
        .positional('paths', {
          array: true,
          describe: 'Files, folders or globs below the root',
          type: 'string',
        })
        .epilogue('Any other flag reaches the transforms as an option.')
        .example('$0 run -t rename.ts src', '')
        .example('$0 run -t a.js -t b.js --parser tsx --from=old --check', ''),
    (argv) =>
      execute(
        { ...outputFlagsOf({ ...argv, verbose: Number(argv.verbose) >= 2 }) },
        async () => {
          const { runCommand } = await import('../src/stepmod/commands/run.js');

          return runCommand(readRunFlags(argv));
        },
      ),
  );

addRewriteCommand(program);

program
  .command(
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
        const { installCommand } =
          await import('../src/stepmod/commands/install.js');
        const flags = readOtherFlags(argv, { ...applyFlags, source: {} });

        if (argv._.length > 1)
          throw new UsageError(
            `Unknown argument: ${argv._[1]}. Give a recipe's options as --key=value.`,
          );

        return installCommand({
          ...readApplyFlags(argv),
          flags,
          source: argv.source,
        });
      }),
  )
  .command(
    'upgrade',
    "Run a library's codemods up to a version, and bump the dependency",
    (command) =>
      command
        .options(upgradeFlags)
        .strict()
        .example('$0 upgrade --package @my-ui/button --to major', ''),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { upgradeCommand } =
          await import('../src/stepmod/commands/upgrade.js');
        const { codemods, evergreen = [], from, package: name, to } = argv;

        readOtherFlags(argv, upgradeFlags);

        return upgradeCommand({
          ...readApplyFlags(argv),
          codemods,
          evergreen,
          from,
          name,
          to,
        });
      }),
  )
  .command(
    'list',
    'List the built-in codemods',
    (command) => command.options({ json, verbose }).strict(),
    (argv) =>
      inform(argv, async () =>
        (await import('../src/stepmod/commands/describe.js')).listCommand(),
      ),
  )
  .command(
    'describe <name>',
    'Show the options and examples of a built-in codemod, or of a recipe at a path',
    (command) =>
      command
        .options({ json, verbose })
        .positional('name', { demandOption: true, type: 'string' })
        .strict(),
    (argv) =>
      inform(argv, async () =>
        (await import('../src/stepmod/commands/describe.js')).describeCommand(
          argv.name,
        ),
      ),
  );

addAuthoringCommands(program);
addFleetCommands(program);

program
  .command(
    'undo',
    'Take back the last run',
    (command) => command.options(projectFlags).check(refuseRepeats).strict(),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { undoCommand } =
          await import('../src/toolkit/cli/undo-command.js');

        return undoCommand({
          dryRun: argv['dry-run'],
          projectRoot: argv.root ?? process.cwd(),
        });
      }),
  )
  .demandCommand(1, 'A command is missing')
  .strictCommands()
  .version(readOwnVersion());

void runProgram('stepmod', normalizeVerbose(process.argv.slice(2)), program);
