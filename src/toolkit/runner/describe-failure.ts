import fs from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

import { errorAt } from '../code-frame.js';
import { CodemodError, errorMessage } from '../errors.js';
import { packageRoot, readOwnManifest } from '../own-package.js';
import type { Failure } from './transform.js';

type StackFrame = { column: number; line: number; path: string };

const STACK_FRAME = /^ +at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/gm;

export function describeFailure(error: unknown): Failure {
  const stack = error instanceof Error ? error.stack : undefined;
  const message =
    error instanceof RangeError && /call stack/.test(error.message)
      ? 'The code is nested too deeply, or the transform recurses without end.'
      : errorMessage(error);

  if (error instanceof CodemodError && error.frame)
    return { frame: error.frame, message, stack };

  const origin = findUserFrame(stack ?? '');

  if (!origin) return { message, stack };

  return {
    frame: showSource(origin),
    message: `${message} (at ${origin.path}:${origin.line})`,
    stack,
  };
}

function parseStack(stack: string): StackFrame[] {
  return [...stack.matchAll(STACK_FRAME)].map(
    ([, location = '', line, column]) => ({
      column: Number(column),
      line: Number(line),
      path: location.startsWith('file:') ? fileURLToPath(location) : location,
    }),
  );
}

/** The innermost call that is neither in this package's code nor in one of its dependencies. */
function findUserFrame(stack: string): StackFrame | undefined {
  const ownFolders = [
    join(packageRoot, 'dist'),
    ...Object.keys(readOwnManifest().dependencies).map((name) =>
      join(sep, 'node_modules', name),
    ),
  ];

  return parseStack(stack).find(
    ({ path }) =>
      !ownFolders.some((folder) => path.includes(folder + sep)) &&
      fs.existsSync(path),
  );
}

function showSource({ column, line, path }: StackFrame): string | undefined {
  const text = fs.readFileSync(path, 'utf8');
  const lines = text.split('\n', line);
  const ownLine = lines.pop() ?? '';
  const lineStart = lines.reduce((sum, { length }) => sum + length + 1, 0);
  const offset = lineStart + Math.min(column - 1, ownLine.length);

  return errorAt({ path, text }, offset, '').frame;
}
