// The toolkit's functions are called from untyped code too, where a mistyped option would do nothing.
import { CodemodError } from '../errors.js';
import { describeValue } from './check-change.js';
import type { Change } from './types.js';

/** A sentence for each key that a function does not know. Throws unless the options are an object. */
export function describeUnknownOptions(
  name: string,
  options: unknown,
  known: readonly string[],
): string[] {
  const takes = `It takes { ${known.join(', ')} }.`;

  if (typeof options !== 'object' || !options || Array.isArray(options))
    throw new CodemodError(
      `${name}() was given ${describeValue(options)}. ${takes}`,
    );

  return Object.keys(options)
    .filter((key) => !known.includes(key))
    .map((key) => `${name}() has no option "${key}". ${takes}`);
}

/** The same as notes, for a function whose callers may pass on an object with more in it. */
export function noteUnknownOptions(
  ...args: Parameters<typeof describeUnknownOptions>
): Change[] {
  return describeUnknownOptions(...args).map((message) => ({
    kind: 'note',
    message,
  }));
}
