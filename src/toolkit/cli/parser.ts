import type { Argv } from 'yargs';

import { UsageError } from '../errors.js';
import { describeMisuse } from './describe-misuse.js';
import { type OutputFlags, printFailure } from './execute.js';

/** The flags of every command that changes a project. */
export const projectFlags = {
  root: {
    defaultDescription: 'the current folder',
    describe: 'Where to run',
    requiresArg: true,
    type: 'string',
  },
  'dry-run': {
    describe: 'List the changes with diffs, and make none',
    type: 'boolean',
  },
  json: { describe: 'Print the result as one JSON document', type: 'boolean' },
  verbose: { describe: 'Show the stack trace of an error', type: 'boolean' },
} as const;

export type ProjectFlags = {
  readonly [Flag in 'dry-run' | 'json' | 'verbose']: boolean | undefined;
} & { readonly root: string | undefined };

export function outputFlagsOf(argv: {
  [Flag in 'dry-run' | 'json' | 'verbose']?: boolean | undefined;
}): OutputFlags {
  return { dryRun: argv['dry-run'], json: argv.json, verbose: argv.verbose };
}

export function runOptionsOf(argv: ProjectFlags): {
  dryRun: boolean | undefined;
  projectRoot: string;
} {
  return { dryRun: argv['dry-run'], projectRoot: argv.root ?? process.cwd() };
}

type YargsInternals = {
  getInternalMethods?(): {
    getContext(): { fullCommands: string[] };
    getUsageInstance(): { cacheHelpMessage(): void };
  };
};

/** yargs reads every value but `true` as false, so `--dry-run=yes` would write. */
function refuseUnclearSwitches(
  args: readonly string[],
  argv: Record<string, unknown>,
): true | string {
  if (
    process.env['npm_command'] === 'start' &&
    process.env['npm_config_dry_run'] === 'true'
  )
    return 'npm took --dry-run for itself. Put it behind --, as in npm start -- --dry-run';

  for (const arg of args) {
    if (arg === '--') break;

    const [, flag = '', name = '', value = ''] =
      /^(--?([^=]+))=(.*)$/s.exec(arg) ?? [];

    if (argv[name] === false && !/^(false|no|off|0)$/i.test(value))
      return `${flag} takes true, false or no value, and was given "${value}"`;
  }

  return true;
}

/**
 * Runs a yargs program so that wrong usage ends like any other error, with
 * status 2. Flags keep their dashed names.
 *
 * @example
 * const program = yargs().options(projectFlags).strict();
 *
 * await runProgram('my-codemod', process.argv.slice(2), program);
 */
export async function runProgram(
  name: string,
  args: readonly string[],
  parser: { parseAsync(args: readonly string[]): Promise<unknown> },
): Promise<void> {
  // Whoever only imports the toolkit need not have yargs' types.
  const program = parser as Argv;

  const internals = (parser as YargsInternals).getInternalMethods?.();
  const usage = internals?.getUsageInstance();

  // Before each subcommand yargs lays out its help, in case it is asked for later. That takes longer than a start of Node.
  if (usage) usage.cacheHelpMessage = () => {};

  try {
    await program
      .scriptName(name)
      .locale('en')
      .parserConfiguration({
        'camel-case-expansion': false,
        'dot-notation': false,
        'greedy-arrays': false,
        'parse-numbers': false,
        'parse-positional-numbers': false,
      })
      .alias('help', 'h')
      .check((argv) => refuseUnclearSwitches(args, argv))
      .exitProcess(false)
      .fail((message: string | null, error: Error) => {
        // What this throws for a failed check comes back here.
        if (!message || error instanceof UsageError) throw error;

        const command = internals?.getContext().fullCommands ?? [];

        throw new UsageError(describeMisuse(message, name, command));
      })
      .parseAsync(args);
  } catch (error) {
    // The flags did not parse, so look for these by hand.
    const has = (flag: string) =>
      args.includes(flag) || args.includes(`${flag}=true`);

    printFailure(
      {
        dryRun: has('--dry-run'),
        json: has('--json'),
        verbose: has('--verbose'),
      },
      error,
    );
  }
}

/** A yargs check: taking the last of two values would hide a mistake. */
export function refuseRepeats(argv: Record<string, unknown>): true | string {
  const repeated = Object.keys(argv).find(
    (key) => key !== '_' && Array.isArray(argv[key]),
  );

  return repeated === undefined
    ? true
    : `--${repeated} was given more than once`;
}
