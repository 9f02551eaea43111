import { posix } from 'node:path';

import type { ParseEntry } from 'shell-quote';

import * as libraries from '../../toolkit/libraries.js';

/** One program that a script starts. */
export type Call = {
  readonly args: readonly string[];
  /** Where it runs, from the root. */
  readonly folder: string;
  /** Whether the shell expands a glob before the program sees it. */
  readonly hasShellGlob: boolean;
  /** Without its folder, version and extension. */
  readonly program: string;
};

/** These start the command that follows their own flags. */
const WRAPPERS = new Set([
  'bunx',
  'c8',
  'cross-env',
  'dotenv',
  'env',
  'env-cmd',
  'npx',
  'nyc',
  'pnpx',
  'time',
]);

const WRAPPER_VALUE_FLAGS = ['--package', '--reporter', '-e', '-f', '-p', '-r'];

/** These take whole commands as arguments. */
const SHELLS = new Set([
  'bash',
  'conc',
  'concurrently',
  'cross-env-shell',
  'sh',
]);

const ASSIGNMENT = /^\w+=/;

/**
 * Lists the programs that a script starts, also through `npx`, `concurrently`
 * and the like. A script that does not parse starts none.
 *
 * @param scriptNames In `yarn eslint`, a script of that name comes before the program.
 */
export function readCalls(
  script: string,
  scriptNames: readonly string[] = [],
  start = '.',
): Call[] {
  const calls: Call[] = [];
  const outerFolders: string[] = [];
  let folder = start;
  let words: string[] = [];
  let hasShellGlob = false;
  let isRedirected = false;

  function endCommand(): void {
    if (words[0] === 'cd') folder = posix.join(folder, words[1] ?? '.');
    else calls.push(...unwrap(words, { folder, hasShellGlob }, scriptNames));
    words = [];
    hasShellGlob = false;
  }

  for (const token of split(script)) {
    if (isRedirected) isRedirected = false;
    else if (typeof token === 'string') words.push(token);
    else if ('comment' in token) break;
    else if (token.op === 'glob') {
      words.push(token.pattern);
      hasShellGlob = true;
    } else if (/[<>]/.test(token.op)) {
      // The 2 of `2>&1`.
      if (/^[12]$/.test(words.at(-1) ?? '')) words.pop();
      isRedirected = true;
    } else {
      endCommand();
      if (token.op === '(') outerFolders.push(folder);
      if (token.op === ')') folder = outerFolders.pop() ?? folder;
    }
  }

  endCommand();

  return calls;
}

function split(script: string): ParseEntry[] {
  try {
    return libraries.shellQuote().parse(script, (name) => `$${name}`);
  } catch {
    return [];
  }
}

function unwrap(
  words: readonly string[],
  place: Pick<Call, 'folder' | 'hasShellGlob'>,
  scriptNames: readonly string[],
): Call[] {
  const [first, ...args] = words;

  if (first === undefined) return [];
  if (ASSIGNMENT.test(first)) return unwrap(args, place, scriptNames);

  const program = posix.basename(first).replace(/@.*|\.(cmd|[cm]?js)$/, '');

  if (SHELLS.has(program))
    return [
      { ...place, args, program },
      ...args
        .filter((arg) => !/^(-|\w+:)/.test(arg))
        .flatMap((arg) => readCalls(arg, scriptNames, place.folder)),
    ];

  const inner = findInnerCommand(program, args, scriptNames);

  return inner
    ? unwrap(inner, place, scriptNames)
    : [{ ...place, args, program }];
}

function findInnerCommand(
  program: string,
  args: readonly string[],
  scriptNames: readonly string[],
): readonly string[] | undefined {
  if (WRAPPERS.has(program)) return skipFlags(args);
  if (program === 'node' && args[0]?.includes('node_modules/')) return args;
  if (!['npm', 'pnpm', 'yarn'].includes(program)) return undefined;

  const words = args.filter((arg) => arg !== '--silent' && arg !== '-s');
  const [command = '', ...rest] = words;

  if (command === 'dlx' || command === 'exec')
    return /^(--recursive|--workspace|-r$|-w)/.test(rest[0] ?? '')
      ? undefined
      : skipFlags(rest);

  // pnpm and Yarn run a program where no script has its name.
  const named = program === 'yarn' && command === 'run' ? rest : words;
  const isProgram =
    program !== 'npm' &&
    /^(?!(m|multi|recursive|run|run-script|workspaces?)$)\w/.test(
      named[0] ?? '',
    ) &&
    !scriptNames.includes(named[0]!);

  return isProgram ? named : undefined;
}

function skipFlags(args: readonly string[]): readonly string[] {
  const [first] = listOperands(args, WRAPPER_VALUE_FLAGS);

  return first === undefined ? [] : args.slice(args.indexOf(first));
}

/** The arguments that are neither a flag nor the value of one. */
export function listOperands(
  args: readonly string[],
  valueFlags: readonly string[] = [],
): string[] {
  return args.filter(
    (arg, index) =>
      !arg.startsWith('-') && !valueFlags.includes(args[index - 1] ?? ''),
  );
}

/** The values of a flag with any of these names, given as `--flag a` or `--flag=a`. */
export function listValues(
  args: readonly string[],
  ...names: readonly string[]
): string[] {
  return args.flatMap((arg, index) => {
    if (names.includes(arg)) return args[index + 1] ?? [];

    const name = names.find((own) => arg.startsWith(`${own}=`));

    return name ? arg.slice(name.length + 1) : [];
  });
}
