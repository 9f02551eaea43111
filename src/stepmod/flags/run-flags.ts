import type { InferredOptionTypes, Options } from 'yargs';

import type { RunCommandOptions } from '../commands/run.js';
import { projectFlags } from '../../toolkit/cli/parser.js';
import { UsageError } from '../../toolkit/errors.js';

export const text = { requiresArg: true, type: 'string' } as const;
export const texts = { ...text, array: true } as const;
export const flag = { type: 'boolean' } as const;

export function pick<Flags extends object, Name extends keyof Flags>(
  flags: Flags,
  names: readonly Name[],
): Pick<Flags, Name> {
  return Object.fromEntries(names.map((name) => [name, flags[name]])) as Pick<
    Flags,
    Name
  >;
}

export const runFlags = {
  transform: {
    ...texts,
    alias: 't',
    defaultDescription: 'transform.js',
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
    describe: 'The seconds that one file may take',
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
  babel: { ...flag, hidden: true },
} as const;

type RunFlags = Partial<
  InferredOptionTypes<Omit<typeof projectFlags, 'verbose'> & typeof runFlags>
> & { paths?: string[] | undefined; [other: string]: unknown };

/** jscodeshift's `--verbose` takes a level, and that of every other command takes none. */
export function normalizeVerbose(args: readonly string[]): string[] {
  return args.map((argument, index) =>
    args.find((other) => /^(fleet|rewrite|run)$/.test(other)) === 'run' &&
    ['--verbose', '-v'].includes(argument) &&
    !/^\d$/.test(args[index + 1] ?? '')
      ? '--verbose=2'
      : argument,
  );
}

export function readPositive(
  name: string,
  value: string | undefined,
): number | undefined {
  if (value === undefined || (Number(value) > 0 && Number(value) < 1e6))
    return value === undefined ? value : Number(value);

  throw new UsageError(
    `--${name} needs a number above 0, and was given ${JSON.stringify(value)}.`,
  );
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

/** The flags that a command does not know, for its transforms or recipes. Its own may not be repeated. */
export function readOtherFlags(
  argv: Record<string, unknown>,
  known: Record<string, Options>,
): Record<string, unknown> {
  const specs = Object.entries<Options>({ ...projectFlags, ...known });
  const own = [
    '_',
    '$0',
    ...specs.flatMap(([name, { alias }]) => [name, alias]),
  ];
  const [repeated] =
    specs.find(([name, { array }]) => !array && Array.isArray(argv[name])) ??
    [];

  if (repeated) throw new UsageError(`--${repeated} was given more than once.`);

  return Object.fromEntries(
    Object.entries(argv).filter(([name]) => !own.includes(name)),
  );
}

export function readRunFlags(
  argv: RunFlags,
  flags = readOtherFlags(argv, { ...runFlags, paths: texts }),
): RunCommandOptions {
  const { check, dry, extensions, parser, print, silent, stdin } = argv;
  const cpus = argv['run-in-band'] ? 1 : readPositive('cpus', argv.cpus);
  const verbosity = Number(argv.verbose ?? 0);

  return {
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
      ...{
        dry: Boolean(dry || check || argv['dry-run']),
        extensions,
        parser,
        print: Boolean(print),
        silent: Boolean(silent),
        verbose: verbosity,
      },
      ...Object.fromEntries(
        Object.entries(flags).map(([name, value]) => [name, readOption(value)]),
      ),
    },
    parser,
    parserConfig: argv['parser-config'],
    paths: [...(argv.paths ?? []), ...(argv['_'] as string[]).slice(1)],
    print,
    projectRoot: argv.root ?? process.cwd(),
    seconds: readPositive('timeout', argv.timeout) ?? 60,
    silent,
    stdin,
    tables: argv.tables,
    transforms: argv.transform ?? ['transform.js'],
    verbosity,
  };
}
