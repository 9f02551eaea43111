import type { Source } from '../../code-frame.js';
import { CodemodError, errorMessage } from '../../errors.js';
import * as libraries from '../../libraries.js';

/** Reads YAML, or Yarn 1's own syntax. `readYaml` keeps each token for editing, which takes seconds on a large lock file. */
export function parseLockYaml({ path, text }: Source): Record<string, unknown> {
  try {
    return libraries.yarnParsers().parseSyml(text);
  } catch (cause) {
    const [reason] = errorMessage(cause).split('\n');

    throw new CodemodError(
      `Cannot parse ${path}: ${reason} Mend it and run again.`,
      { cause, path },
    );
  }
}
