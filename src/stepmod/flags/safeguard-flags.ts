import type { InferredOptionTypes } from 'yargs';

import type { Safeguards } from '../safeguards/run-safeguarded.js';
import { flag, refuseBlankFlags, text } from './read-flags.js';

export const safeguardFlags = {
  'verify-with': {
    ...text,
    describe:
      'A shell command to run afterwards. If it fails, the run is taken back',
  },
  'with-prettier': {
    ...flag,
    describe: "Format the changed files with the project's own Prettier",
  },
  'changed-since': {
    ...text,
    describe:
      'Visit only the files that differ from this branch, tag or commit',
  },
  'fail-on-todos': {
    ...flag,
    describe: 'Exit with 1 if any work is left to do by hand',
  },
  'review-each': { ...flag, describe: 'Ask about each change' },
} as const;

type SafeguardFlags = Partial<InferredOptionTypes<typeof safeguardFlags>>;

export function readSafeguards(argv: SafeguardFlags): Safeguards {
  refuseBlankFlags(argv, ['verify-with']);

  return {
    changedSince: argv['changed-since'],
    failOnTodos: argv['fail-on-todos'],
    reviewEach: argv['review-each'],
    verifyWith: argv['verify-with'],
    withPrettier: argv['with-prettier'],
  };
}

/** Those that were given. A codemod gets them too, as it does a flag that is not ours. */
export function readSharedFlags(argv: SafeguardFlags): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(argv).filter(([name]) => name in safeguardFlags),
  );
}
