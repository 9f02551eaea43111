#!/usr/bin/env node
import yargs from 'yargs';

import { askForAddon } from '../src/commands/ask-for-addon.js';
import { refuseMistypedCommand } from '../src/commands/refuse-mistyped-command.js';
import { scaffoldCommand } from '../src/commands/scaffold.js';
import { addMigrateCommand } from '../src/commands/flags/migrate-command.js';
import { scaffoldFlags } from '../src/commands/flags/scaffold-flags.js';
import { readOwnVersion } from '../src/toolkit/own-package.js';
import { execute } from '../src/toolkit/cli/execute.js';
import {
  outputFlagsOf,
  projectFlags,
  refuseRepeats,
  runProgram,
} from '../src/toolkit/cli/parser.js';
import { UsageError } from '../src/toolkit/errors.js';
import type { AddonPlace, CodemodOptions } from '../src/types/index.js';
import { addWorkspaceCommands } from '../src/commands/flags/workspace-commands.js';

const program = yargs()
  .options(projectFlags)
  .command(
    '$0 [folder]',
    'Add an Ember v2 addon and its test app to a new or existing workspace',
    (command) =>
      command
        .positional('folder', {
          describe: 'The same as --root',
          type: 'string',
        })
        .middleware((argv) => refuseMistypedCommand(argv.folder), true)
        .options(scaffoldFlags)
        .group(Object.keys(scaffoldFlags), 'Addon:')
        .example('$0 --addon-name @my-ui/button --addon-location ui/button', '')
        .example(
          '$0 --addon-name card --addon-dir card --test-app-dir card-test-app',
          '',
        )
        .example(
          '$0 my-addon --addon-name my-addon --layout single --install',
          '',
        )
        .example('$0 generate component form/text-input --class', ''),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        if (argv.folder !== undefined && argv.root !== undefined)
          throw new UsageError(
            'The root is given twice: as a word, and with --root. Leave one out.',
          );

        const root = argv.root ?? argv.folder;
        const codemodOptions: CodemodOptions<AddonPlace> = await askForAddon(
          {
            addonDir: argv['addon-dir'],
            addonLocation: argv['addon-location'],
            addonName: argv['addon-name'],
            docsApp: argv['docs-app'],
            dryRun: argv['dry-run'],
            force: argv.force,
            install: argv.install,
            layout: argv.layout,
            packageManager: argv['package-manager'],
            projectRoot: root ?? process.cwd(),
            testAppDir: argv['test-app-dir'],
            testAppLocation: argv['test-app-location'],
            testAppName: argv['test-app-name'],
            typescript: argv.typescript,
          },
          argv,
        );

        return scaffoldCommand(codemodOptions, root !== undefined);
      }),
  );

addWorkspaceCommands(addMigrateCommand(program))
  .check(refuseRepeats)
  .strict()
  .version(readOwnVersion());

void runProgram('create-v2-addon-repo', process.argv.slice(2), program);
