import { posix } from 'node:path';

import { compileGlob } from '../../toolkit/glob.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { listMembers } from '../workspace/members.js';
import { listFiles } from './files.js';
import { relocate, V1_INDEX } from './layout.js';
import {
  followRequires,
  isBlueprintScript,
  listNodeEntries,
} from './node-requires.js';
import type { Migration } from './types.js';

type Given = Pick<
  Migration,
  'addon' | 'hooks' | 'manifest' | 'source' | 'testApp'
>;

/** They describe the repository as well as the package. */
const SHARED = /^(readme|licen[cs]e|copying|notice)\b/i;

const PUBLISHED = /^(changelog|history)\b|\.d\.ts$/i;

const BUILD_OUTPUT = /^(coverage|declarations|dist|tmp)\//;

export function planMoves(
  project: Project,
  given: Given,
): Pick<Migration, 'copies' | 'moves'> {
  const { addon, hooks, source, testApp } = given;
  const nameOf = (path: string) => posix.relative(`/${source}`, `/${path}`);
  const others = listMembers(project)
    .map(({ location }) => `${location}/`)
    .filter((folder) => !`${source}/`.startsWith(folder));
  const paths = listFiles(project, source).filter(
    (path) =>
      nameOf(path) !== 'package.json' &&
      !BUILD_OUTPUT.test(nameOf(path)) &&
      !others.some((folder) => path.startsWith(folder)),
  );
  const isNeeded = createNeedTest(project, given, paths);
  const build = project.readText(childOf(source, 'ember-cli-build.js')) ?? '';
  const support = hooks.topLevelTestSupport;
  const asModule = (name: string) =>
    support && name.startsWith(`${support}/`)
      ? `addon${name.slice(support.length)}`
      : name;
  const moves = new Map<string, string>();
  const copies: [string, string][] = [];

  for (const path of paths) {
    const name = nameOf(path);
    const inAddon = childOf(addon.location, name);
    const isShared = source === '.' && !name.includes('/') && SHARED.test(name);
    const goesAlong = !isShared && (source !== '.' || isNeeded(path));
    const to =
      path === hooks.path
        ? posix.join(inAddon, '..', V1_INDEX)
        : (relocate(asModule(name), given) ?? (goesAlong ? inAddon : path));

    // ember-cli reads the dummy app's config, so a namesake in config/ is stale.
    const isShadowed =
      name.startsWith('config/') &&
      to.startsWith(`${testApp.location}/`) &&
      project.kindOf(childOf(source, `tests/dummy/${name}`));

    if (to !== path && !isShadowed) moves.set(path, to);
    if (isShared) copies.push([path, inAddon]);

    if (
      (name.startsWith('types/') && to === inAddon) ||
      (name.startsWith('vendor/') && build.includes(name))
    )
      copies.push([path, childOf(testApp.location, name)]);

    // A classic build adds these to the tests, unless those have a namesake.
    const inTests = name.replace(/^test-support\//, 'tests/');

    if (inTests !== name && !project.kindOf(childOf(source, inTests)))
      copies.push([path, childOf(testApp.location, inTests)]);
  }

  return { copies, moves };
}

/** Whether a file outside the usual folders belongs to the published package. */
function createNeedTest(
  project: Project,
  { hooks, manifest, source }: Given,
  paths: readonly string[],
): (path: string) => boolean {
  const { files } = manifest.value;
  const { files: required } = followRequires(project, source, [
    hooks.path,
    ...listNodeEntries(manifest.value).map((path) => posix.join(source, path)),
    ...paths.filter(
      (path) => path.startsWith('blueprints/') && isBlueprintScript(path),
    ),
  ]);
  const globs = [
    ...(Array.isArray(files) ? files : []),
    ...hooks.imports.map(({ path }) => path),
    hooks.publicFolder.folder,
    ...hooks.mentioned,
  ]
    .filter((glob) => !glob.startsWith('!'))
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
    .flatMap((glob) => [compileGlob(glob), compileGlob(`${glob}/**`)]);

  return (path) =>
    required.has(path) ||
    (!path.includes('/') && PUBLISHED.test(path)) ||
    globs.some((glob) => glob.matches(path));
}
