import type { Argv, InferredOptionTypes } from 'yargs';

import { execute } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, projectFlags } from '../../toolkit/cli/parser.js';
import {
  DEFAULT_TRANSFORM,
  type RunCommandOptions,
} from '../commands/run-options.js';
import {
  flag,
  readOtherFlags,
  readPositive,
  text,
  texts,
  warnOfNearMisses,
} from './read-flags.js';
import {
  readSafeguards,
  readSharedFlags,
  safeguardFlags,
} from './safeguard-flags.js';

export const runFlags = {
  transform: {
    ...texts,
    alias: 't',
    defaultDescription: DEFAULT_TRANSFORM,
    describe:
      'A transform, a recipe, an upgrades.json or a built-in codemod; several run in order',
  },
  check: {
    ...flag,
    describe: 'Write nothing, and exit with 1 if anything would change',
  },
  bail: {
    ...flag,
    defaultDescription: 'on for a recipe of several steps',
    describe: 'Write nothing if any file fails',
  },
  dry: { ...flag, alias: 'd', describe: 'Like --dry-run, without the diffs' },
  print: { ...flag, alias: 'p', describe: 'Print each changed file' },
  parser: {
    ...text,
    choices: ['oxc', 'babel', 'babylon', 'flow', 'ts', 'tsx'],
    describe: 'The tree that transforms get, unless they name a parser',
  },
  'parser-config': {
    ...text,
    describe: "A JSON file with Babel's options, for --parser babylon",
  },
  'babel-config': {
    ...flag,
    defaultDescription: 'true',
    describe: "With --no-babel-config, never load the project's Babel config",
  },
  extensions: {
    ...text,
    describe: 'The extensions to visit, separated by commas',
  },
  'ignore-pattern': { ...texts, describe: 'A glob of files to leave out' },
  'ignore-config': { ...texts, describe: 'A file with such globs' },
  gitignore: {
    ...flag,
    defaultDescription: 'true',
    describe: 'With --no-gitignore, also visit what git ignores',
  },
  stdin: { ...flag, describe: 'Read paths from standard input' },
  cpus: {
    ...text,
    alias: 'c',
    defaultDescription: 'one for each core, up to 8',
    describe: 'The most workers to start',
  },
  'run-in-band': { ...flag, describe: 'Use one worker' },
  timeout: {
    ...text,
    defaultDescription: '60',
    describe: 'The seconds that one file or one function step may take',
  },
  silent: { ...flag, alias: 's', describe: 'Print errors only' },
  verbose: {
    ...text,
    alias: 'v',
    choices: ['0', '1', '2'],
    describe:
      '1 lists changed files; 2, or no number, all files and stack traces',
  },
  'fail-on-error': {
    ...flag,
    describe: 'Always on: a failed file gives status 1',
  },
  install: {
    ...flag,
    defaultDescription: 'true',
    describe:
      'With --no-install, do not install the dependencies that a recipe changes',
  },
  tables: {
    ...text,
    describe: "A folder for the recipe's data tables, as CSV and JSON",
  },
  ...safeguardFlags,
  babel: { ...flag, hidden: true },
} as const;

type RunFlags = Partial<
  InferredOptionTypes<Omit<typeof projectFlags, 'verbose'> & typeof runFlags>
> & { paths?: string[] | undefined; [other: string]: unknown };

/** jscodeshift's `--verbose` takes a level, and that of every other command takes none. */
export function normalizeVerbose(args: readonly string[]): readonly string[] {
  // `fleet run` is another command, and a pattern of `rewrite` may be the word "run".
  const command = args.find((word) =>
    ['fleet', 'rewrite', 'run', 'search'].includes(word),
  );

  if (command !== 'run') return args;

  return args.map((argument, index) => {
    const isVerbose = argument === '--verbose' || argument === '-v';
    const hasLevel = /^\d$/.test(args[index + 1] ?? '');

    return isVerbose && !hasLevel ? '--verbose=2' : argument;
  });
}

/** As in jscodeshift, a value that is JSON is read as JSON. */
function readOption(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(readOption);

  try {
    return JSON.parse(value as string);
  } catch {
    return value;
  }
}

export function readRunFlags(
  argv: RunFlags,
  flags = readOtherFlags(argv, { ...runFlags, paths: texts }),
): RunCommandOptions {
  const { check, dry, extensions, parser, print, silent, stdin } = argv;
  const cpus = argv['run-in-band'] ? 1 : readPositive('cpus', argv.cpus);
  const verbosity = Number(argv.verbose ?? 0);
  const sharedFlags = readSharedFlags(argv);

  return {
    ...readSafeguards(argv),
    babelConfig: argv['babel-config'],
    bail: argv.bail,
    check,
    cpus: cpus && Math.ceil(cpus),
    dry,
    dryRun: argv['dry-run'],
    extensions,
    flags,
    gitignore: argv.gitignore ?? true,
    install: argv.install ?? true,
    ignoreConfigs: argv['ignore-config'] ?? [],
    ignorePatterns: argv['ignore-pattern'] ?? [],
    json: argv.json,
    options: {
      dry: Boolean(dry || check || argv['dry-run']),
      extensions,
      parser,
      print: Boolean(print),
      silent: Boolean(silent),
      verbose: verbosity,
      ...Object.fromEntries(
        Object.entries({ ...sharedFlags, ...flags }).map(([name, value]) => [
          name,
          readOption(value),
        ]),
      ),
    },
    parser,
    parserConfig: argv['parser-config'],
    paths: [...(argv.paths ?? []), ...(argv['_'] as string[]).slice(1)],
    print,
    projectRoot: argv.root ?? process.cwd(),
    seconds: readPositive('timeout', argv.timeout) ?? 60,
    sharedFlags,
    silent,
    stdin,
    tables: argv.tables,
    transforms: argv.transform ?? [DEFAULT_TRANSFORM],
    verbosity,
  };
}

export function addRunCommand(program: Argv): void {
  program.command(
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
        outputFlagsOf({ ...argv, verbose: Number(argv.verbose) >= 2 }),
        async () => {
          const { runCommand } = await import('../commands/run.js');
          const options = readRunFlags(argv);

          warnOfNearMisses(options.flags, runFlags);

          return runCommand(options);
        },
      ),
  );
}
