import { posix } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import { CodemodError } from '../../toolkit/errors.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { ItemOptions, Kind } from '../../types/index.js';
import { PACKAGE_PARTS } from '../record/addon-record.js';
import { itemRecordPathOf, readItemRecord } from '../record/generated-items.js';
import { chooseTestApp } from '../workspace/choose-test-app.js';
import type { WithRepository } from '../workspace/describe-repository.js';
import { chooseAddon, type FoundAddon } from '../workspace/find-addons.js';
import { listMembers, type Member } from '../workspace/members.js';
import { mainNameOf } from './barrel.js';
import { type AddonDescription, describeAddon } from './describe-addon.js';
import { findModule } from './edit-script.js';
import { findExposure } from './exposure.js';
import { type Barrel, findBarrels, listTakenNames } from './find-barrels.js';
import { isNested, listSiblings, type Sibling } from './item-layout.js';
import { kinds } from './kinds.js';
import { listSources } from './list-sources.js';
import { moduleOf, withoutExtension } from './module-paths.js';
import { listIdentifiers } from './names.js';
import { isFreeSubpath } from './subpaths.js';

/** A component, helper, modifier, service, util or test helper, which may not exist yet. */
export type Item = WithRepository<Pick<ItemOptions, 'kind' | 'name'>> &
  FoundAddon &
  AddonDescription & {
    /** The barrel file from which apps import it, and the specifier of that. */
    readonly barrel:
      { readonly path: string; readonly specifier: string } | undefined;
    /** All that pass it on, innermost first. */
    readonly barrels: readonly Barrel[];
    /** Of its script, with the dot. */
    readonly extension: string;
    /** Whether the barrels take it by name, and not as the default export. */
    readonly hasNamedExport: boolean;
    /** The name under which the barrel file exports it. */
    readonly identifier: string;
    /** Whether apps can look it up by its name. */
    readonly isReexported: boolean;
    /** Its path from the source folder, without the extension, such as `components/form/input`. */
    readonly module: string;
    /** Whether the build takes it in only once the rollup config lists it. */
    readonly needsEntrypoint: boolean;
    /** Whether its app re-export resolves only once `exports` lists it. */
    readonly needsExport: boolean;
    readonly itemRecordPath: string;
    /** The path of its app re-export, without the extension. */
    readonly reexport: string | undefined;
    /** The nearest items of its kind. */
    readonly siblings: readonly Sibling[];
    /** Under which apps import its own module, where they can. */
    readonly specifier: string | undefined;
    /** `module`, with `/index` where it has a folder of its own. */
    readonly stem: string;
    /** What `targetOf` gives for an import of it. An item named `form/index` is reached as `form`. */
    readonly target: string;
  };

export function locateItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Item {
  const { kind, name, repository } = options;
  const found = chooseAddon(project, options);
  const { addon } = found;
  const description = describeAddon(project, addon);
  const { sourceFolder } = description;
  const itemRecordPath = itemRecordPathOf(found.recordName, options);
  const itemRecord = readItemRecord(project, itemRecordPath);
  const recorded = Object.keys(itemRecord?.files ?? {}).flatMap(
    (place) => fromRecordedPath(found, place) ?? [],
  );
  const module = chooseModule(project, options, sourceFolder, recorded);
  const siblings = listSiblings(project, sourceFolder, module);
  const barrels = findBarrels(project, { ...description, addon, kind, module });
  const outermost = barrels.findLast(({ specifier }) => specifier);
  const written =
    findModule(project, `${sourceFolder}/${module}`) ??
    recorded.find((path) =>
      [module, `${module}/index`].some(
        (own) => withoutExtension(path) === `${sourceFolder}/${own}`,
      ),
    );
  const file =
    written?.slice(sourceFolder.length + 1) ??
    chooseFile(description, kind, module, siblings);
  const stem = withoutExtension(file);
  const target = moduleOf(`${sourceFolder}/${file}`);
  const exposure = findExposure(addon, description, file);
  const needsEntrypoint =
    !outermost && !exposure.isEntrypoint && exposure.canBeEntrypoint;
  const isBuilt = exposure.isEntrypoint || needsEntrypoint;
  const reexport =
    isBuilt && (exposure.matchesReexports ?? kinds[kind].isReexported)
      ? nameReexport(addon, description, { module, stem }, siblings)
      : undefined;
  const needsExport =
    reexport !== undefined &&
    !exposure.specifier &&
    isFreeSubpath(addon.manifest.value.exports, `./${stem}`);
  const specifier = needsExport ? `${addon.name}/${stem}` : exposure.specifier;

  return {
    ...found,
    ...description,
    barrel: outermost && {
      path: outermost.path,
      specifier: outermost.specifier as string,
    },
    barrels,
    extension: posix.extname(file),
    hasNamedExport: barrels.some(
      ({ style, through }) => !through && style !== 'default',
    ),
    identifier: chooseIdentifier(
      project,
      options,
      target,
      barrels,
      itemRecord?.identifier,
    ),
    isReexported: reexport !== undefined,
    kind,
    module,
    name,
    needsEntrypoint,
    needsExport,
    itemRecordPath,
    reexport,
    repository,
    siblings,
    specifier: isBuilt ? specifier : undefined,
    stem,
    target,
    testApp:
      findTestAppOfItemRecord(project, itemRecordPath) ??
      chooseTestApp(project, found, options.testAppName),
  };
}

/** A test helper joins a `helpers/` folder in `test-support/`, unless it was written before there was one. */
function chooseModule(
  project: Project,
  { kind, name }: ItemOptions,
  sourceFolder: string,
  recorded: readonly string[],
): string {
  const plain = `${kinds[kind].folder}/${name}`;
  const folder = `${kinds[kind].folder}/helpers`;

  if (kind !== 'test-helper' || name.includes('/')) return plain;

  const candidates = [plain, `${folder}/${name}`];
  const written =
    candidates.find((own) =>
      recorded.map(withoutExtension).includes(`${sourceFolder}/${own}`),
    ) ??
    candidates.find((own) => findModule(project, `${sourceFolder}/${own}`));
  const hasFolder =
    listSources(project, `${sourceFolder}/${folder}`).length > 0;

  return written ?? (hasFolder ? `${folder}/${name}` : plain);
}

/** The path of a new item's script, from the source folder. */
function chooseFile(
  { componentFormat, typescript }: AddonDescription,
  kind: Kind,
  module: string,
  siblings: readonly Sibling[],
): string {
  const isComponent = kind === 'component';
  const hasFolder =
    isComponent &&
    moduleOf(module) === module &&
    siblings.filter(isNested).length * 2 > siblings.length;
  const hasTag = isComponent && componentFormat === 'template-tag';

  return `${module}${hasFolder ? '/index' : ''}.${hasTag ? 'g' : ''}${typescript ? 'ts' : 'js'}`;
}

/** Where `mapFilename` decides the name, the re-exports of like items show what it does. */
function nameReexport(
  addon: Member,
  { rollup }: AddonDescription,
  item: Sibling,
  siblings: readonly Sibling[],
): string | undefined {
  if (!rollup?.renamesReexports) return item.stem;

  const settings = addon.manifest.value['ember-addon'];
  const listed = isRecord(settings) ? settings['app-js'] : undefined;
  const alike = siblings.filter((own) => isNested(own) === isNested(item));
  const key = (['stem', 'module'] as const).find((name) =>
    alike.some((own) => isRecord(listed) && `./${own[name]}.js` in listed),
  );

  return key && item[key];
}

/**
 * It is chosen once, and kept in the item record. Only a barrel that was edited to export another name overrules that.
 *
 * @param module The item's `target`.
 */
function chooseIdentifier(
  project: Project,
  { kind, name }: ItemOptions,
  module: string,
  barrels: readonly Barrel[],
  recorded: string | undefined,
): string {
  const exported = barrels
    .flatMap(({ reexports }) => reexports)
    .find(
      ({ isType, specifiers, target }) =>
        target === module && !isType && specifiers[0],
    );

  if (exported) return mainNameOf(exported) as string;
  if (recorded) return recorded;

  const taken = barrels.flatMap(({ path }) =>
    listTakenNames(project, path, [module]),
  );
  const candidates = listIdentifiers(kind, name);
  const identifier = candidates.find((candidate) => !taken.includes(candidate));

  if (identifier) return identifier;

  const path = barrels.at(-1)?.path;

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
  item: FoundAddon,
  place: string,
): string | undefined {
  const part = PACKAGE_PARTS.find((name) => place.startsWith(`${name}/`));
  const location = part && item[part]?.location;

  return location && childOf(location, place.slice(part.length + 1));
}
