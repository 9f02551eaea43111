import type { Argv } from 'yargs';

import { execute } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, projectFlags } from '../../toolkit/cli/parser.js';
import { UsageError } from '../../toolkit/errors.js';
import { flag, pick, refuseRepeatedFlags, text } from './read-flags.js';
import { readRunFlags, runFlags } from './run-command.js';

const rewriteFlags = {
  ...projectFlags,
  as: {
    ...text,
    choices: ['expression', 'statement', 'type', 'member', 'template'],
    describe: 'What the pattern is, where it could be several things',
  },
  once: { ...flag, describe: 'Leave code that already fits the replacement' },
  ...pick(runFlags, [
    'check',
    'bail',
    'dry',
    'print',
    'babel-config',
    'extensions',
    'ignore-pattern',
    'ignore-config',
    'gitignore',
    'stdin',
    'cpus',
    'timeout',
    'silent',
  ]),
} as const;

// The arguments are not declared, since yargs would read `-$A` as a flag, even after `--`.
export function addRewriteCommand(program: Argv): void {
  program.command(
    'rewrite',
    'Replace the code that matches a pattern',
    (command) =>
      command
        .usage(
          '$0 rewrite <pattern> <replacement> [paths..]\n\n$A stands for one node and $$$A for a list. An empty replacement removes.',
        )
        .options(rewriteFlags)
        .strictCommands(false)
        .strictOptions()
        .example(
          "$0 rewrite 'foo($A, $$$REST)' 'foo.bar($A, $$$REST)' src",
          '',
        ),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { rewriteCommand } = await import('../commands/rewrite.js');
        const [, pattern, replacement, ...paths] = argv._.map(String);

        refuseRepeatedFlags(argv, rewriteFlags);
        if (pattern === undefined || replacement === undefined)
          throw new UsageError(
            'Give a pattern and its replacement. See stepmod rewrite --help.',
          );

        return rewriteCommand(
          { as: argv.as, once: argv.once, pattern, replacement },
          readRunFlags({ ...argv, _: [], paths, verbose: undefined }),
        );
      }),
  );
}
