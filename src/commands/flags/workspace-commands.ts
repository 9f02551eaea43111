// The commands that look after a workspace once it is scaffolded.
import type { Argv } from 'yargs';

import { kinds } from '../../scaffolder/generators/kinds.js';
import { execute } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, type ProjectFlags } from '../../toolkit/cli/parser.js';
import { resolveRoot } from '../../toolkit/project/paths.js';
import type { ProjectOptions } from '../../types/index.js';
import { findRoot } from '../../scaffolder/workspace/find-root.js';
import { text } from './scaffold-flags.js';

const testAppName = {
  ...text,
  describe: 'The test app, where several could be it',
} as const;

/** These commands work from any folder of a workspace or of a single-package addon. */
function projectOptionsOf(
  argv: Pick<ProjectFlags, 'dry-run' | 'root'>,
): ProjectOptions {
  return {
    dryRun: argv['dry-run'],
    projectRoot: argv.root ?? findRoot(resolveRoot('.')) ?? process.cwd(),
  };
}

function withItem<Flags>(command: Argv<Flags>) {
  return command
    .positional('kind', {
      demandOption: true,
      describe: Object.keys(kinds).join(', '),
      type: 'string',
    })
    .positional('name', {
      demandOption: true,
      describe: 'Such as form/text-input or TextInput',
      type: 'string',
    })
    .option('addon-name', {
      ...text,
      defaultDescription: 'the one here, or the only one',
      describe: 'The addon',
    })
    .option('test-app-name', testAppName);
}

export function addWorkspaceCommands(
  program: Argv<ProjectFlags>,
): Argv<ProjectFlags> {
  return program
    .command(
      ['generate <kind> <name>', 'g'],
      'Add a component, helper, modifier, service, util or test helper, with a test',
      (command) =>
        withItem(command).options({
          class: {
            describe: 'Write a component, helper or modifier as a class',
            type: 'boolean',
          },
          styles: {
            describe: 'Give a component a stylesheet whose classes do not leak',
            type: 'boolean',
          },
        }),
      (argv) =>
        execute(outputFlagsOf(argv), async () =>
          (await import('../generate.js')).generateCommand({
            ...projectOptionsOf(argv),
            addonName: argv['addon-name'],
            hasStyles: argv.styles,
            isClass: argv.class,
            kind: argv.kind,
            name: argv.name,
            testAppName: argv['test-app-name'],
          }),
        ),
    )
    .command(
      'destroy <kind> <name>',
      'Take out what generate added',
      (command) =>
        withItem(command).options({
          // So that the words of a generate can be used again.
          class: { hidden: true, type: 'boolean' },
          force: { describe: 'Also delete edited files', type: 'boolean' },
          styles: { hidden: true, type: 'boolean' },
        }),
      (argv) =>
        execute(outputFlagsOf(argv), async () =>
          (await import('../destroy.js')).destroyCommand({
            ...projectOptionsOf(argv),
            addonName: argv['addon-name'],
            force: argv.force,
            kind: argv.kind,
            name: argv.name,
            testAppName: argv['test-app-name'],
          }),
        ),
    )
    .command(
      'remove',
      'Take out an addon and its test app',
      (command) =>
        command.options({
          'addon-name': { ...text, demandOption: true, describe: 'The addon' },
          'test-app-name': testAppName,
        }),
      (argv) =>
        execute(outputFlagsOf(argv), async () =>
          (await import('../remove.js')).removeCommand({
            ...projectOptionsOf(argv),
            addonName: argv['addon-name'],
            testAppName: argv['test-app-name'],
          }),
        ),
    )
    .command(
      'update',
      'Bring generated files up to the blueprints, and keep your edits',
      (command) =>
        command.options({
          blueprints: {
            ...text,
            defaultDescription: 'the ejected or the built-in ones',
            describe: 'A folder of blueprints',
          },
          check: {
            describe: 'Change nothing, and exit 1 where an update is due',
            type: 'boolean',
          },
        }),
      (argv) =>
        execute(outputFlagsOf(argv), async () =>
          (await import('../update.js')).updateCommand({
            ...projectOptionsOf(argv),
            blueprints: argv.blueprints,
            check: argv.check,
          }),
        ),
    )
    .command(
      'eject [dir]',
      'Copy the blueprints into the workspace, to change them',
      (command) =>
        command.positional('dir', {
          default: 'blueprints',
          describe: 'A new folder below the root',
          type: 'string',
        }),
      (argv) =>
        execute(outputFlagsOf(argv), async () =>
          (await import('../eject.js')).ejectCommand({
            ...projectOptionsOf(argv),
            folder: argv.dir,
          }),
        ),
    )
    .command(
      'undo',
      'Take back the last run',
      (command) => command,
      (argv) =>
        execute(outputFlagsOf(argv), async () =>
          (await import('../../toolkit/cli/undo-command.js')).undoCommand(
            projectOptionsOf(argv),
          ),
        ),
    );
}
