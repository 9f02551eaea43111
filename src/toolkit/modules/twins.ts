// The files that make up one module together, and that no import names by themselves.
import { posix } from 'node:path';

import { childOf } from '../project/paths.js';
import type { Project } from '../project/types.js';
import { stemOf } from '../words.js';
import type { LocalPackages } from './local-packages.js';
import { extensionOf, withoutExtension } from './specifier.js';

/** A bundler for React Native takes `a.ios.ts` for `./a`. */
export const PLATFORMS = ['native', 'ios', 'android', 'web'];

const PLATFORM = new RegExp(`\\.(${PLATFORMS.join('|')})$`);

/** Outside React Native, `a.web.ts` is a module of its own. */
const MOBILE_SCRIPT = /^\.(native|ios|android)\./;

const SCRIPT = /\.([cmg]?[jt]s|[jt]sx)$/;

const PLATFORM_SCRIPT = new RegExp(
  `^\\.(${PLATFORMS.join('|')})(\\.d)?\\.[jt]sx?$`,
);

/** After a script's name: its types, and an Ember component's template. */
const COMPANION = /^\.(d\.[cm]?ts|[cm]?js\.flow|hbs)$/;

/** A twin, and its path once the module's own has changed. */
export type Twin = {
  readonly path: string;
  readonly beside: (path: string) => string;
};

/** A script's path as an import spells it: without its extension and its platform. */
export function moduleNameOf(path: string): string {
  const stem = withoutExtension(path);

  return SCRIPT.test(path) ? stem.replace(PLATFORM, '') : stem;
}

/** Gives what follows a stem in the names of its folder's files. */
type ListEndings = (stem: string) => string[];

/** Each folder is listed once, so the project must not change meanwhile. */
function createEndingsList(project: Project): ListEndings {
  const folders = new Map<string, Map<string, string[]>>();

  function readFolder(folder: string): Map<string, string[]> {
    const byStem = new Map<string, string[]>();

    for (const { kind, name } of project.list(folder))
      if (kind === 'file' && !byStem.get(stemOf(name))?.push(name))
        byStem.set(stemOf(name), [name]);
    folders.set(folder, byStem);

    return byStem;
  }

  return (stem) => {
    const { base, dir } = posix.parse(`./${stem}`);
    const names = (folders.get(dir) ?? readFolder(dir)).get(stemOf(base)) ?? [];

    return names
      .filter((name) => name.startsWith(`${base}.`))
      .map((name) => name.slice(base.length));
  };
}

function within(folder: string, path: string): string {
  return childOf(childOf(posix.dirname(path), folder), posix.basename(path));
}

function listScriptTwins(
  listEndings: ListEndings,
  packages: LocalPackages,
  path: string,
): Twin[] {
  const endings = listEndings(moduleNameOf(path));
  const hasPlatforms =
    endings.some((ending) => MOBILE_SCRIPT.test(ending)) ||
    'react-native' in (packages.holding(path)?.dependencies ?? {});
  const nameOf = hasPlatforms ? moduleNameOf : withoutExtension;
  const isForPlatform = nameOf(path) !== withoutExtension(path);
  const isTwin = (ending: string) =>
    COMPANION.test(ending) ||
    (hasPlatforms && PLATFORM_SCRIPT.test(ending)) ||
    (isForPlatform && /^\.[jt]sx?$/.test(ending));
  const isPackageMock =
    nameOf(path) ===
      childOf(
        packages.holding(path)?.folder ?? '.',
        posix.basename(nameOf(path)),
      ) &&
    posix.basename(nameOf(path)) in
      (packages.holding(path)?.dependencies ?? {});
  const mock = (own: string) => within('__mocks__', nameOf(own));

  return [
    ...listEndings(nameOf(path))
      .filter(isTwin)
      .map((ending) => (own: string) => nameOf(own) + ending),
    ...(isPackageMock ? [] : listEndings(mock(path)))
      .filter((ending) => SCRIPT.exec(ending)?.index === 0)
      .map((ending) => (own: string) => mock(own) + ending),
    (own: string) => `${within('__snapshots__', own)}.snap`,
    (own: string) =>
      `${nameOf(own).replace(/(?<=(^|\/)(addon|app)\/)components\//, 'templates/$&')}.hbs`,
  ].map((beside) => ({ beside, path: beside(path) }));
}

/** Its declarations, its versions for other platforms, its template, its mock and its snapshots. */
function listTwins(
  project: Project,
  listEndings: ListEndings,
  packages: LocalPackages,
  path: string,
): Twin[] {
  if (extensionOf(path).startsWith('.d.')) return [];

  const twins = SCRIPT.test(path)
    ? listScriptTwins(listEndings, packages, path)
    : [
        (own: string) => `${own}.d.ts`,
        (own: string) => `${withoutExtension(own)}.d${extensionOf(own)}.ts`,
        ...['@2x', '@3x'].map(
          (scale) => (own: string) =>
            withoutExtension(own) + scale + extensionOf(own),
        ),
      ].map((beside) => ({ beside, path: beside(path) }));

  return twins.filter(
    (twin) => twin.path !== path && project.kindOf(twin.path) === 'file',
  );
}

/** The other scripts that an import of the same name may mean: `a.js` and `a.d.ts` for `a.ts`. */
function listNamesakes(listEndings: ListEndings, path: string): string[] {
  const stem = withoutExtension(path);

  return (SCRIPT.test(path) ? listEndings(stem) : [])
    .filter(
      (ending) =>
        /^(\.d)?\.[jt]sx?$|^\.d\.[cm]ts$/.test(ending) ||
        (extensionOf(path).startsWith('.d.') &&
          SCRIPT.exec(ending)?.index === 0),
    )
    .map((ending) => stem + ending)
    .filter((other) => other !== path);
}

/** It answers for the project as it is at the first question. */
export function createTwinFinder(
  project: Project,
  packages: LocalPackages,
): {
  listNamesakes: (path: string) => string[];
  listTwins: (path: string) => Twin[];
} {
  const listEndings = createEndingsList(project);

  return {
    listNamesakes: (path) => listNamesakes(listEndings, path),
    listTwins: (path) => listTwins(project, listEndings, packages, path),
  };
}
