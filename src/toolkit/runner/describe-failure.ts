import fs from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

import { errorAt } from '../code-frame.js';
import { CodemodError, errorMessage } from '../errors.js';
import type { Failure } from './transform.js';

export function describeFailure(error: unknown): Failure {
  const stack = error instanceof Error ? error.stack : undefined;
  const message =
    error instanceof RangeError && /call stack/.test(error.message)
      ? 'The code is nested too deeply, or the transform recurses without end.'
      : errorMessage(error);
  const frame = error instanceof CodemodError ? error.frame : undefined;

  return frame
    ? { frame, message, stack }
    : { message, stack, ...locateInTransform(message, stack) };
}

/** The line of the transform that an error came from, which is the first one outside the engine. */
function locateInTransform(message: string, stack = ''): Partial<Failure> {
  const engine = dirname(import.meta.dirname);

  for (const [, location = '', line, column] of stack.matchAll(
    /^ +at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/gm,
  )) {
    const path = location.startsWith('file:')
      ? fileURLToPath(location)
      : location;

    if (
      path.startsWith(engine) ||
      /[\\/]node_modules[\\/](ast-types|jiti)[\\/]/.test(path) ||
      !fs.existsSync(path)
    )
      continue;

    const text = fs.readFileSync(path, 'utf8');
    const lines = text.split('\n', Number(line));
    const last = lines.pop() ?? '';
    const offset =
      lines.reduce((sum, { length }) => sum + length + 1, 0) +
      Math.min(Number(column) - 1, last.length);

    return {
      frame: errorAt({ path, text }, offset, '').frame,
      message: `${message} (at ${path}:${line})`,
    };
  }

  return {};
}
