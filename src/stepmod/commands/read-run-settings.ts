import fs from 'node:fs';

import { parseStrictJson } from '../../toolkit/config/parse-json.js';
import { decodeText } from '../../toolkit/encoding.js';
import { describeCause, UsageError } from '../../toolkit/errors.js';
import type { Environment } from '../../toolkit/recipes/environment.js';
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
    selection: { gitignore, ignorePatterns, paths: readPaths(options) },
    settings: {
      babelConfig,
      extensions: options.extensions?.split(',').map((name) => name.trim()),
      parser,
      parserConfig: parserConfig || undefined,
    },
    skipsInstall: !options.install,
  };
}

function readPaths({ paths, stdin }: RunCommandOptions): readonly string[] {
  if (stdin) return [...paths, ...toLines(readText('--stdin', 0))];

  return paths.length > 0 ? paths : ['.'];
}

/** @param source A path, or 0 for standard input. */
function readText(flag: string, source: string | 0): string {
  if (source === 0 && process.stdin.isTTY)
    throw new UsageError('--stdin needs a list of paths on standard input.');

  try {
    return decodeText(fs.readFileSync(source), String(source));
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
