import { posix } from 'node:path';

import { PACKAGE_PARTS } from '../record/addon-record.js';
import { readItemRecord, itemRecordPathOf } from '../record/generated-items.js';
import { CodemodError } from '../../toolkit/errors.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { chooseTestApp } from '../workspace/choose-test-app.js';
import { chooseAddon, type FoundAddon } from '../workspace/find-addons.js';
import { listMembers, type Member } from '../workspace/members.js';
import { findExportOf, hasExports, listExportedNames } from './barrel.js';
import { type AddonDescription, describeAddon } from './describe-addon.js';
import { findScript, openScript } from './edit-script.js';
import { findExposure } from './exposure.js';
import { kinds } from './kinds.js';
import { listIdentifiers } from './names.js';

/** A component, helper, modifier, service or util, which may not exist yet. */
export type Item = Pick<ItemOptions, 'kind' | 'name'> &
  FoundAddon &
  AddonDescription & {
    /** The index file that exports it, and the specifier under which apps import that. */
    readonly barrel: Barrel | undefined;
    /** Of its script, with the dot. */
    readonly extension: string;
    /** The name under which the barrel file exports it. */
    readonly identifier: string;
    /** Whether apps can look it up by its name. */
    readonly isReexported: boolean;
    /** Its path from the source folder, without the extension, such as `components/form/input`. */
    readonly module: string;
    /** Whether the build takes it in only once the rollup config lists it. */
    readonly needsEntrypoint: boolean;
    readonly itemRecordPath: string;
    /** Under which apps import its own module, where they can. */
    readonly specifier: string | undefined;
  };

type Barrel = { readonly path: string; readonly specifier: string };

export function locateItem(project: Project, options: ItemOptions): Item {
  const { kind, name } = options;
  const found = chooseAddon(project, options);
  const description = describeAddon(project, found.addon);
  const { componentFormat, rollup, sourceFolder, typescript } = description;
  const module = `${kind}s/${name}`;
  const itemRecordPath = itemRecordPathOf(found.recordName, options);
  const barrel = findBarrel(project, found.addon, description);
  const hasTag = kind === 'component' && componentFormat === 'template-tag';
  const written = findScript(project, `${sourceFolder}/${module}`);
  const extension = written
    ? posix.extname(written)
    : `.${hasTag ? 'g' : ''}${typescript ? 'ts' : 'js'}`;
  const exposure = findExposure(found.addon, description, module + extension);
  const needsEntrypoint =
    !barrel && !exposure.isEntrypoint && exposure.canBeEntrypoint;
  const isBuilt = exposure.isEntrypoint || needsEntrypoint;

  return {
    ...found,
    ...description,
    barrel,
    extension,
    identifier: chooseIdentifier(project, options, module, barrel?.path),
    isReexported:
      isBuilt &&
      !rollup?.renamesReexports &&
      (exposure.matchesReexports ?? kinds[kind].isReexported),
    kind,
    module,
    name,
    needsEntrypoint,
    itemRecordPath,
    specifier: isBuilt ? exposure.specifier : undefined,
    testApp:
      findTestAppOfItemRecord(project, itemRecordPath) ??
      chooseTestApp(project, found, options.testAppName),
  };
}

/** The index file, unless apps cannot import it, or it is an empty placeholder in another language. */
function findBarrel(
  project: Project,
  addon: Member,
  description: AddonDescription,
): Barrel | undefined {
  const path = findScript(project, `${description.sourceFolder}/index`);

  if (!path) return undefined;

  const { isEntrypoint, specifier } = findExposure(
    addon,
    description,
    posix.basename(path),
  );
  const isPlaceholder =
    description.typescript &&
    path.endsWith('js') &&
    !hasExports(openScript({ path, text: project.readText(path) ?? '' }));

  return isEntrypoint && specifier && !isPlaceholder
    ? { path, specifier }
    : undefined;
}

function chooseIdentifier(
  project: Project,
  { kind, name }: ItemOptions,
  module: string,
  path: string | undefined,
): string {
  const barrel =
    path && openScript({ path, text: project.readText(path) ?? '' });
  const taken = barrel ? listExportedNames(barrel) : [];
  const candidates = listIdentifiers(kind, name);
  const identifier =
    (barrel && findExportOf(barrel, module)) ||
    candidates.find((candidate) => !taken.includes(candidate));

  if (identifier) return identifier;

  throw new CodemodError(
    `${path} already exports ${[...new Set(candidates)].join(' and ')}. Choose another name.`,
    { path },
  );
}

/** The app that `generate` was told to use, so that `destroy` need not be told again. */
function findTestAppOfItemRecord(
  project: Project,
  path: string,
): Member | undefined {
  const testAppName = readItemRecord(project, path)?.testAppName;

  return testAppName === undefined
    ? undefined
    : listMembers(project).find(({ name }) => name === testAppName);
}

/** An item record's paths start with the part, so that they hold after a package has moved. */
export function toRecordedPath(item: Item, path: string): string {
  // Where one package lies in the other, the inner one holds the file.
  const places = PACKAGE_PARTS.flatMap((part) => {
    const prefix = item[part] && childOf(item[part].location, '');

    return prefix !== undefined && path.startsWith(prefix)
      ? { depth: prefix.length, place: `${part}/${path.slice(prefix.length)}` }
      : [];
  });

  return places.sort((a, b) => b.depth - a.depth)[0]?.place ?? path;
}

export function fromRecordedPath(
  item: Item,
  place: string,
): string | undefined {
  const part = PACKAGE_PARTS.find((name) => place.startsWith(`${name}/`));
  const location = part && item[part]?.location;

  return location && childOf(location, place.slice(part.length + 1));
}
