// The kinds of flag, and the checks that yargs does not make.
import { distance } from 'fastest-levenshtein';
import type { Options } from 'yargs';

import { projectFlags } from '../../toolkit/cli/parser.js';
import { paint, print } from '../../toolkit/cli/terminal.js';
import { UsageError } from '../../toolkit/errors.js';

export const text = { requiresArg: true, type: 'string' } as const;
export const texts = { ...text, array: true } as const;
export const flag = { type: 'boolean' } as const;

export function pick<Flags extends object, Name extends keyof Flags>(
  flags: Flags,
  names: readonly Name[],
): Pick<Flags, Name> {
  const entries = names.map((name) => [name, flags[name]]);

  return Object.fromEntries(entries) as Pick<Flags, Name>;
}

export function readPositive(
  name: string,
  value: string | undefined,
): number | undefined {
  if (value === undefined) return undefined;

  const number = Number(value);

  if (number > 0 && number < 1e6) return number;

  throw new UsageError(
    `--${name} needs a number above 0, and was given ${JSON.stringify(value)}.`,
  );
}

/** An unset shell variable gives a blank value, and a blank command would pass. */
export function refuseBlankFlags<Flags extends object>(
  argv: Flags,
  names: readonly (keyof Flags & string)[],
): void {
  for (const name of names) {
    const value = argv[name];

    if (typeof value === 'string' && value.trim() === '')
      throw new UsageError(`--${name} needs a value.`);
  }
}

/** Only a flag that is declared as a list may be given twice. */
export function refuseRepeatedFlags(
  argv: Record<string, unknown>,
  known: Record<string, Options>,
): void {
  const specs: Record<string, Options> = { ...projectFlags, ...known };

  for (const [name, { array }] of Object.entries(specs))
    if (!array && Array.isArray(argv[name]))
      throw new UsageError(`--${name} was given more than once.`);
}

/** The flags that a command does not know, for its transforms or recipes. Those that it knows may not be repeated. */
export function readOtherFlags(
  argv: Record<string, unknown>,
  known: Record<string, Options>,
): Record<string, unknown> {
  refuseRepeatedFlags(argv, known);

  const specs = Object.entries<Options>({ ...projectFlags, ...known });
  const taken = [
    '_',
    '$0',
    ...specs.flatMap(([name, { alias }]) => [name, alias]),
  ];

  return Object.fromEntries(
    Object.entries(argv).filter(([name]) => !taken.includes(name)),
  );
}

/** Flags that hold a run back in one command, with their nearest equivalents in the others. */
const EQUIVALENTS = new Map([
  ['check', 'dry-run'],
  ['d', 'dry-run'],
  ['dry', 'dry-run'],
  ['review-each', 'dry-run'],
  ['verify', 'verify-with'],
  ['verify-with', 'verify'],
]);

/** A mistyped `--dry-run` would reach the codemod as an option, and the run would write. */
export function warnOfNearMisses(
  others: Record<string, unknown>,
  known: Record<string, Options>,
): void {
  const simplify = (name: string) => name.toLowerCase().replace(/[-_]/g, '');

  for (const typed of Object.keys(others)) {
    const ours = Object.keys({ ...projectFlags, ...known }).find(
      (name) =>
        name === EQUIVALENTS.get(typed) ||
        isNearMiss(simplify(typed), simplify(name)),
    );

    if (ours)
      print(
        [
          `${paint('yellow', 'Warning:', 'stderr')} ${typed.length > 1 ? '--' : '-'}${typed} is no flag of this command, so the codemod gets it as an option. Did you mean --${ours}?`,
        ],
        'stderr',
      );
  }
}

function isNearMiss(typed: string, name: string): boolean {
  const sortLetters = (word: string) => [...word].sort().join('');
  const edits = distance(typed, name);

  // Short words are too close to other words, and a swap of two letters counts as two edits.
  return (
    edits <= (name.length > 3 ? 1 : 0) ||
    (edits === 2 &&
      (name.length > 8 || sortLetters(typed) === sortLetters(name)))
  );
}
