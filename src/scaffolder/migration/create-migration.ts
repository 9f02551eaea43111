import { posix } from 'node:path';

import { CodemodError } from '../../toolkit/errors.js';
import { tryGit } from '../../toolkit/git.js';
import { readScript } from '../../toolkit/modules/read-module.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { MigrateOptions } from '../../types/index.js';
import { derivePackages } from '../options/packages.js';
import { askGit } from '../workspace/ask-git.js';
import { Repository } from '../workspace/describe-repository.js';
import { findPackageManager } from '../workspace/find-package-manager.js';
import type { Member } from '../workspace/members.js';
import { hasDependency, withoutScope } from '../workspace/package-kinds.js';
import { isModule, listFiles } from './files.js';
import { planMoves } from './plan-moves.js';
import { readHooks } from './read-hooks.js';
import type { Migration } from './types.js';

/** Derives the immutable options of a migration, from what the user asked for and from the addon. */
export function createMigration(
  project: Project,
  given: MigrateOptions,
  v1: Member,
): Migration {
  const { location: source, manifest } = v1;
  const list = (name: string) => listFiles(project, childOf(source, name));

  if (typeof manifest.value.name !== 'string')
    throw new CodemodError(`${manifest.path} has no "name". Give it one.`, {
      path: manifest.path,
    });

  const packages = derivePackages({
    ...given,
    ...choosePlace(given, v1),
    addonName: v1.name,
  });
  const hooks = readHooks(project, v1);
  const packageManager = findPackageManager(project, given.packageManager);
  const known = { ...packages, hooks, manifest, source };

  return Object.freeze({
    ...known,
    ...planMoves(project, known),
    dummyName: readDummyName(project, source),
    git: askGit(project.root),
    hasDummyApp: list('tests/dummy/app').some(isModule),
    hasFastBootTests:
      hasDependency(v1, 'ember-cli-fastboot-testing') &&
      list('tests/fastboot').some(isModule),
    install: given.install,
    packageManager,
    projectRoot: project.root,
    repository: new Repository(project, { packageManager }),
    typescript: [...list('addon'), ...list('addon-test-support')].some(
      (path) => isModule(path) && path.endsWith('ts'),
    ),
    uncommitted: listUncommitted(project.root),
  });
}

function readDummyName(project: Project, source: string): string {
  const path = childOf(source, 'tests/dummy/config/environment.js');
  const script = readScript(project, path);
  const [prefix] = script?.findProperties('modulePrefix') ?? [];

  return script?.stringOf(prefix?.value) ?? 'dummy';
}

/** A member of a workspace stays where it is, because other files name its folder. */
function choosePlace(
  given: MigrateOptions,
  { location, name }: Member,
): Partial<MigrateOptions> {
  if (given.addonDir !== undefined || given.addonLocation !== undefined)
    return {};
  if (location === '.') return { addonLocation: withoutScope(name) };

  const isAppPlaced =
    given.testAppDir !== undefined || given.testAppLocation !== undefined;

  return {
    addonDir: location,
    ...(!isAppPlaced && { testAppLocation: posix.basename(location) }),
  };
}

function listUncommitted(root: string): string[] {
  const output = tryGit(root, [
    '--no-optional-locks',
    'status',
    '--porcelain',
    '--no-renames',
    '-z',
    '--',
    '.',
  ]);

  return (output ?? '')
    .split('\0')
    .filter(Boolean)
    .map((entry) => entry.slice(3));
}
