import type { Argv } from 'yargs';

import { execute } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, projectFlags } from '../../toolkit/cli/parser.js';
import { UsageError } from '../../toolkit/errors.js';
import { flag, pick, refuseRepeatedFlags, text, texts } from './read-flags.js';
import { readRunFlags, runFlags } from './run-command.js';
import { safeguardFlags } from './safeguard-flags.js';

const patternFlags = {
  as: {
    ...text,
    choices: ['expression', 'statement', 'type', 'member', 'template'],
    describe: 'What the pattern is, where it could be several things',
  },
  import: {
    ...texts,
    describe: "An import that says where the pattern's names come from",
  },
  ...pick(runFlags, [
    'babel-config',
    'extensions',
    'ignore-pattern',
    'ignore-config',
    'gitignore',
    'stdin',
    'cpus',
    'timeout',
    'changed-since',
  ]),
} as const;

const rewriteFlags = {
  ...projectFlags,
  ...patternFlags,
  'allow-rebinding': {
    ...flag,
    describe:
      'Rewrite even where a name, this or return comes to mean something else',
  },
  'new-import': { ...texts, describe: 'An import that the replacement needs' },
  once: { ...flag, describe: 'Leave code that already fits the replacement' },
  ...pick(runFlags, ['check', 'bail', 'dry', 'print', 'silent']),
  ...safeguardFlags,
} as const;

const searchFlags = {
  ...pick(projectFlags, ['root', 'json', 'verbose']),
  ...patternFlags,
  check: { ...flag, describe: 'Exit with 1 if anything matches' },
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
          {
            allowRebinding: argv['allow-rebinding'],
            as: argv.as,
            import: argv.import,
            newImport: argv['new-import'],
            once: argv.once,
            pattern,
            replacement,
          },
          readRunFlags({ ...argv, _: [], paths, verbose: undefined }),
        );
      }),
  );
}

export function addSearchCommand(program: Argv): void {
  program.command(
    'search',
    'List the code that matches a pattern',
    (command) =>
      command
        .usage(
          '$0 search <pattern> [paths..]\n\n$A stands for one node and $$$A for a list.',
        )
        .options(searchFlags)
        .strictCommands(false)
        .strictOptions()
        .example(
          `$0 search 'get($$$)' --import "import { get } from 'lodash'"`,
          '',
        ),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { searchCommand } = await import('../commands/search.js');
        const [, pattern, ...paths] = argv._.map(String);

        refuseRepeatedFlags(argv, searchFlags);
        if (pattern === undefined)
          throw new UsageError('Give a pattern. See stepmod search --help.');

        return searchCommand(
          { as: argv.as, import: argv.import, pattern },
          readRunFlags({ ...argv, _: [], paths, verbose: undefined }),
        );
      }),
  );
}
