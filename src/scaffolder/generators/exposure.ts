// How a module of the addon reaches the apps that use it.
import { posix } from 'node:path';

import { compileGlob } from '../../toolkit/glob.js';
import type { Member } from '../workspace/members.js';
import type { AddonDescription } from './describe-addon.js';
import { covers, excludes } from './rollup-config.js';
import { findSubpath } from './subpaths.js';

export type Exposure = {
  /** Whether the build could be told to write it as a file of its own. */
  readonly canBeEntrypoint: boolean;
  readonly isEntrypoint: boolean;
  /** Whether the patterns of `appReexports` take it in. `undefined` where they are unknown. */
  readonly matchesReexports: boolean | undefined;
  /** What an app imports once it is an entry point. Absent where `exports` hides it. */
  readonly specifier: string | undefined;
};

/** @param file Its path from the source folder, such as `components/button.gts`. */
export function findExposure(
  addon: Member,
  { plainBuild, rollup }: AddonDescription,
  file: string,
): Exposure {
  const module = file.slice(0, -posix.extname(file).length);
  const built = `${module}.js`;
  const { exports } = addon.manifest.value;
  const subpath = exports
    ? (findSubpath(exports, `./${rollup?.destDir ?? 'dist'}/${built}`) ??
      findSubpath(exports, `./${rollup?.srcDir ?? 'src'}/${file}`))
    : `./${module}`.replace(/^\.\/index$/, '.');
  const isEntry =
    module === 'index' ||
    (plainBuild?.strings?.some((text) =>
      compileGlob(text).matches(`src/${file}`),
    ) ??
      true);

  return {
    canBeEntrypoint: Boolean(
      rollup?.canAddEntrypoint &&
      !excludes(rollup.publicEntrypoints, [file, built]),
    ),
    isEntrypoint: rollup
      ? covers(rollup.publicEntrypoints, [file, built])
      : isEntry,
    matchesReexports: plainBuild
      ? false
      : rollup?.appReexports.include && covers(rollup.appReexports, [built]),
    specifier: subpath && addon.name + subpath.slice(1),
  };
}
