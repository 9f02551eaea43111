import type { Argv } from 'yargs';

import { execute, inform } from '../../toolkit/cli/execute.js';
import {
  outputFlagsOf,
  projectFlags,
  refuseRepeats,
  runOptionsOf,
} from '../../toolkit/cli/parser.js';
import {
  flag,
  readPositive,
  refuseRepeatedFlags,
  text,
  texts,
} from './read-flags.js';
import { runFlags } from './run-command.js';

const operations = {
  'insert-before': 'insertBefore',
  'insert-after': 'insertAfter',
} as const;

const learnFlags = {
  before: {
    ...texts,
    demandOption: true,
    describe: 'Code as it is now; repeat it for more examples',
  },
  after: {
    ...texts,
    demandOption: true,
    describe: 'The same code as it should be',
  },
  out: {
    ...text,
    defaultDescription: 'standard output',
    describe: 'The file to write',
  },
  force: { ...flag, describe: 'Overwrite that file' },
  operation: {
    ...text,
    choices: Object.keys(operations) as (keyof typeof operations)[],
    describe: 'Says which neighbour inserted code belongs to',
  },
  ...projectFlags,
} as const;

function addInitCommand(program: Argv): void {
  program.command(
    'init <name>',
    'Create a codemod package',
    (command) =>
      command
        .positional('name', {
          demandOption: true,
          describe: 'Its name, and that of its new folder',
          type: 'string',
        })
        .options({
          toolkit: {
            ...text,
            defaultDescription: 'a copy of this one',
            describe: 'Where it gets the toolkit: a tarball, a folder or a URL',
          },
          ...projectFlags,
        })
        .check(refuseRepeats)
        .strict(),
    (argv) =>
      execute(outputFlagsOf(argv), async () =>
        (await import('../commands/init.js')).initCommand({
          ...argv,
          ...runOptionsOf(argv),
        }),
      ),
  );
}

function addTestCommand(program: Argv): void {
  program.command(
    'test [folder]',
    'Run the fixtures in a folder',
    (command) =>
      command
        .positional('folder', {
          defaultDescription: 'the root',
          type: 'string',
        })
        .options({
          transform: {
            ...text,
            alias: 't',
            defaultDescription: "by each fixture's place",
            describe: 'The codemod to test',
          },
          update: {
            ...flag,
            alias: 'u',
            describe: 'Rewrite the outputs that differ',
          },
          timeout: runFlags.timeout,
          ...projectFlags,
        })
        .check(refuseRepeats)
        .strict(),
    (argv) =>
      execute(outputFlagsOf(argv), async () =>
        (await import('../commands/test.js')).testCommand({
          ...argv,
          ...runOptionsOf(argv),
          seconds: readPositive('timeout', argv.timeout),
        }),
      ),
  );
}

function addPlaygroundCommand(program: Argv): void {
  program.command(
    'playground',
    'Try and learn codemods in the browser',
    (command) =>
      command
        .options({
          port: {
            ...text,
            defaultDescription: 'a free one',
            describe: 'The port on 127.0.0.1',
          },
          json: projectFlags.json,
          verbose: projectFlags.verbose,
        })
        .check(refuseRepeats)
        .strict(),
    async (argv) => {
      const { playgroundCommand } = await import('../commands/playground.js');

      await inform(argv, () => playgroundCommand(argv.port));

      // It serves until a signal ends it.
      if (!process.exitCode) await new Promise(() => {});
    },
  );
}

function addLearnCommand(program: Argv): void {
  program.command(
    'learn',
    'Write a transform from an example',
    (command) =>
      command
        .options(learnFlags)
        .strict()
        .example(
          '$0 learn --before old.js --after new.js --out transform.ts',
          '',
        ),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { learnCommand } = await import('../commands/learn.js');

        refuseRepeatedFlags(argv, learnFlags);

        return learnCommand({
          ...argv,
          ...runOptionsOf(argv),
          operation: argv.operation && operations[argv.operation],
        });
      }),
  );
}

/** The commands for writing a codemod. */
export function addAuthoringCommands(program: Argv): void {
  addInitCommand(program);
  addTestCommand(program);
  addPlaygroundCommand(program);
  addLearnCommand(program);
}
