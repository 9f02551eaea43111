#!/usr/bin/env node
import yargs from 'yargs';

import { askForAddon } from '../src/commands/ask-for-addon.js';
import { scaffoldCommand } from '../src/commands/scaffold.js';
import { readOwnVersion } from '../src/own-package.js';
import { execute } from '../src/toolkit/cli/execute.js';
import {
  outputFlagsOf,
  projectFlags,
  refuseRepeats,
  runProgram,
} from '../src/toolkit/cli/parser.js';
import type { CodemodOptions } from '../src/types/index.js';
import { packageManagerChoices } from '../src/toolkit/packages/package-manager.js';
import { addWorkspaceCommands } from './workspace-commands.js';

const text = { requiresArg: true, type: 'string' } as const;

const scaffoldFlags = {
  'addon-name': { ...text, describe: "The addon's package name (required)" },
  'addon-location': {
    ...text,
    describe: 'Its folder below packages/ (required)',
  },
  'test-app-name': {
    ...text,
    defaultDescription: 'test-app-for-<addon>',
    describe: "The test app's package name",
  },
  'test-app-location': {
    ...text,
    defaultDescription: "the addon's",
    describe: 'Its folder below tests/',
  },
  'package-manager': {
    ...text,
    choices: packageManagerChoices,
    defaultDescription: "the workspace's, or pnpm",
    describe: 'The package manager',
  },
  typescript: {
    defaultDescription: 'true',
    describe: 'Use --no-typescript for JavaScript',
    type: 'boolean',
  },
  install: { describe: 'Install the dependencies afterwards', type: 'boolean' },
  force: {
    describe: 'Overwrite files at an occupied location',
    type: 'boolean',
  },
} as const;

const program = yargs()
  .options(projectFlags)
  .command(
    '$0',
    'Add an Ember v2 addon and its test app to a new or existing workspace',
    (command) =>
      command
        .options(scaffoldFlags)
        .group(Object.keys(scaffoldFlags), 'Addon:')
        .example('$0 --addon-name @my-ui/button --addon-location ui/button', '')
        .example(
          '$0 --addon-name card --addon-location card --root my-repo --install',
          '',
        )
        .example('$0 generate component form/text-input --class', ''),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const given = {
          addonLocation: argv['addon-location'],
          addonName: argv['addon-name'],
        };

        const codemodOptions: CodemodOptions = {
          ...(await askForAddon(given, argv)),
          dryRun: argv['dry-run'],
          force: argv.force,
          install: argv.install,
          packageManager: argv['package-manager'],
          projectRoot: argv.root ?? process.cwd(),
          testAppLocation: argv['test-app-location'],
          testAppName: argv['test-app-name'],
          typescript: argv.typescript,
        };

        return scaffoldCommand(codemodOptions, argv.root !== undefined);
      }),
  );

addWorkspaceCommands(program)
  .check(refuseRepeats)
  .strict()
  .version(readOwnVersion());

void runProgram('create-v2-addon-repo', process.argv.slice(2), program);
