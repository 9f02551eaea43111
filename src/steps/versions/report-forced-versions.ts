import { brokenVersions } from '../../scaffolder/rendering/broken-versions.js';
import { listAllDependencies } from '../../scaffolder/rendering/dependencies.js';
import { alwaysWorks } from '../../scaffolder/rendering/working-ranges.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { findPackageManager } from '../../scaffolder/workspace/find-package-manager.js';
import {
  decides,
  overlaps,
  selects,
} from '../../scaffolder/workspace/match-override.js';
import { readCatalogs } from '../../toolkit/packages/read-catalogs.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';

/** The root's overrides win over what a package declares. They are deliberate, so they stay. */
export function reportForcedVersions(
  project: Project,
  options: Options,
): Change[] {
  const manager = findPackageManager(project, options.packageManager);
  const table = listAllDependencies(options, manager);

  return readOverrides(project, manager).flatMap((override): Change[] => {
    const { parent, path, target } = override;
    const { name } = target;
    const range = resolveReference(project, manager, name, override.value);
    const tested = table[name];
    const broken = brokenVersions.find(
      (entry) =>
        entry.through in table &&
        decides(override, entry) &&
        overlaps(range, entry.broken),
    );
    const note = (rest: string): Change[] => [
      { kind: 'note', message: `${path} forces ${name} to ${range}. ${rest}` },
    ];

    if (broken)
      return note(
        `That allows a version that ${broken.effect}. Use ${broken.replacement}.`,
      );

    if (
      parent ||
      !tested ||
      !selects(target, name, tested) ||
      alwaysWorks(name, range, tested)
    )
      return [];

    return note(
      `The new packages are tested with ${tested}. If they fail, limit that override to the packages that need it.`,
    );
  });
}

/** An override can stand for a catalog's range, or with `$name` for the root's. */
function resolveReference(
  project: Project,
  manager: PackageManager,
  name: string,
  value: string,
): string {
  if (value.startsWith('$')) {
    const root = readManifest(project)?.value;
    const ranges = { ...root?.dependencies, ...root?.devDependencies };

    return ranges[value.slice(1)] ?? value;
  }

  if (!value.startsWith('catalog:')) return value.replace(/^npm:(?=\W*\d)/, '');

  const wanted = value.replace(/:default$/, ':');
  const catalog = readCatalogs(project, manager).find(
    ({ specifier }) => specifier === wanted,
  );

  return catalog?.ranges.get(name) ?? value;
}
