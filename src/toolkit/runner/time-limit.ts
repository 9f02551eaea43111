import vm from 'node:vm';

import { CodemodError } from '../errors.js';
import type { BoundTransform } from './transform.js';

/** The most that `vm` takes. */
const MAX_MILLISECONDS = 2 ** 32 - 1;

/**
 * Gives a synchronous transform in this process the time limit that a worker
 * has. No timer fires while it runs, but `vm` watches from another thread.
 */
export function withTimeLimit(
  transform: BoundTransform,
  seconds: number,
): BoundTransform {
  const script = new vm.Script('work()');
  const context = vm.createContext();
  const timeout = Math.min(Math.ceil(seconds * 1000), MAX_MILLISECONDS);

  return {
    ...transform,
    default(...args) {
      context['work'] = () => transform.default(...args);

      try {
        return script.runInContext(context, { displayErrors: false, timeout });
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;

        if (code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;

        throw new CodemodError(
          `The transform took longer than ${seconds} s. Raise the limit with --timeout.`,
        );
      }
    },
  };
}
