// Where the files of a v1 addon go.
import { posix } from 'node:path';

import { renamePathByDirectory } from '@codemod-utils/files/rename-path-by-directory';

import { normalizePath } from '../../toolkit/project/paths.js';
import type { Options } from '../../types/index.js';

/** The name under which index.js is kept. Beside package.json, its own paths still hold. */
export const V1_INDEX = 'v1-index.js';

type Place = readonly [from: string, part: 'addon' | 'testApp', to: string];

/** The first that fits decides. */
const PLACES: readonly Place[] = [
  ['addon', 'addon', 'src'],
  ['addon-test-support', 'addon', 'src/test-support'],
  ['app', 'addon', 'app'],
  ['blueprints', 'addon', 'blueprints'],
  ['config/environment.js', 'addon', 'config/environment.js'],
  ['fastboot', 'addon', 'fastboot'],
  ['index.js', 'addon', V1_INDEX],
  ['public', 'addon', 'public'],
  ['test-support', 'addon', 'test-support'],
  ['translations', 'addon', 'translations'],
  ['vendor', 'addon', 'vendor'],
  ['.ember-cli', 'testApp', '.ember-cli'],
  ['.watchmanconfig', 'testApp', '.watchmanconfig'],
  ['config', 'testApp', 'config'],
  ['ember-cli-build.js', 'testApp', 'ember-cli-build.js'],
  ['server', 'testApp', 'server'],
  ['testem.js', 'testApp', 'testem.js'],
  ['tests/dummy/app/index.html', 'testApp', 'index.html'],
  ['tests/dummy/package.json', 'testApp', 'package.dummy.json'],
  ['tests/dummy', 'testApp', '.'],
  ['tests', 'testApp', 'tests'],
  ['types/dummy', 'testApp', 'types/dummy'],
  ['types', 'addon', 'types'],
];

/**
 * The new path from the root, for a path or a glob from the v1 addon's folder.
 * `undefined` for one that the format of a v1 addon gives no meaning.
 */
export function relocate(
  path: string,
  packages: Pick<Options, 'addon' | 'testApp'>,
): string | undefined {
  const place = PLACES.find(([from]) => `${path}/`.startsWith(`${from}/`));

  if (!place) return undefined;

  const [from, part, name] = place;
  const to = posix.join(packages[part].location, name);

  return path === from
    ? to
    : normalizePath(renamePathByDirectory(path, { from, to }));
}

/**
 * A path or a glob in a config or a script that now works from `folder`. It
 * keeps a `!`, `./` or `/` at its start. A bare word, and a path that would
 * lead out of the folder, stay as they are.
 */
export function relocatePattern(
  pattern: string,
  folder: string,
  packages: Pick<Options, 'addon' | 'testApp'>,
): string {
  const [, start = '', path = ''] = /^(!?(?:\.?\/)?)(.*)$/s.exec(pattern) ?? [];
  const target =
    /[/.]/.test(pattern) && relocate(path.replace(/\/$/, ''), packages);
  const way = target && (posix.relative(`/${folder}`, `/${target}`) || '.');

  return way && !way.startsWith('..')
    ? start + way + (path.endsWith('/') ? '/' : '')
    : pattern;
}

/** A script's command, with the paths in it as they are from `folder`. */
export function relocateCommand(
  command: string,
  folder: string,
  packages: Pick<Options, 'addon' | 'testApp'>,
): string {
  return command.replace(/[^\s"'=]+\/[^\s"']*/g, (word) =>
    relocatePattern(word, folder, packages),
  );
}
