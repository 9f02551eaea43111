import fs from 'node:fs';

import { parseStrictJson } from '../../toolkit/config/parse-json.js';
import { decodeText } from '../../toolkit/encoding.js';
import { describeCause, UsageError } from '../../toolkit/errors.js';
import type { Environment } from '../../toolkit/recipes/environment.js';
import type { FileSelection } from '../../toolkit/runner/find-files.js';
import { parsePathList } from './parse-path-list.js';
import type { RunCommandOptions } from './run-options.js';

export type FileSettings = Pick<
  Environment,
  'selection' | 'settings' | 'skipsInstall'
>;

/** Which files a run visits and how it parses them, with the files that the flags name read. */
export function readRunSettings(options: RunCommandOptions): FileSettings {
  const { babelConfig, gitignore, parser } = options;
  const parserConfig =
    options.parserConfig &&
    (parseStrictJson({
      path: options.parserConfig,
      text: readText('--parser-config', options.parserConfig),
    }) as object);
  const ignorePatterns = [
    ...options.ignoreConfigs.flatMap((path) =>
      toLines(readText('--ignore-config', path)).filter(
        (line) => !line.startsWith('#'),
      ),
    ),
    ...options.ignorePatterns,
  ];

  return {
    selection: { gitignore, ignorePatterns, ...readPaths(options) },
    settings: {
      babelConfig,
      extensions: options.extensions?.split(',').map((name) => name.trim()),
      parser,
      parserConfig: parserConfig || undefined,
    },
    skipsInstall: !options.install,
  };
}

function readPaths({
  paths,
  stdin,
}: RunCommandOptions): Pick<FileSelection, 'listedPaths' | 'paths'> {
  if (!stdin) return { paths: paths.length > 0 ? paths : ['.'] };
  if (process.stdin.isTTY)
    throw new UsageError('--stdin needs a list of paths on standard input.');

  return { listedPaths: parsePathList(readBytes('--stdin', 0)), paths };
}

function readText(flag: string, path: string): string {
  return decodeText(readBytes(flag, path), path);
}

/** @param source A path, or 0 for standard input. */
function readBytes(flag: string, source: string | 0): Uint8Array {
  try {
    return fs.readFileSync(source);
  } catch (cause) {
    throw new UsageError(
      `Cannot read ${flag} ${source || ''}: ${describeCause(cause)}.`,
      { cause },
    );
  }
}

function toLines(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
}
