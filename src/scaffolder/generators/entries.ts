// The files that list an item.
import type { Source } from '../../toolkit/code-frame.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import {
  parseModule,
  readModule,
  readScript,
} from '../../toolkit/modules/read-module.js';
import type { Project } from '../../toolkit/project/types.js';
import { type Consumer, listConsumers } from './app-modules.js';
import { addExport, findSpecifier, listReexports } from './barrel.js';
import { findTwinObstacle, inTwin, listTwins } from './declaration-twin.js';
import {
  breakLongProperty,
  cutNodes,
  editScript,
  findScript,
} from './edit-script.js';
import {
  type Edit,
  inEntrypoints,
  inJson,
  joinEdits,
  type JsonValues,
  removeOnly,
} from './edits.js';
import { retarget } from './export-target.js';
import type { Barrel } from './find-barrels.js';
import { findItemImport } from './import-item.js';
import { findRelativeImport } from './import-style.js';
import { fieldOf, rangeOf } from './item-dependencies.js';
import { isTyped } from './item-types.js';
import { kinds } from './kinds.js';
import {
  addListed,
  appModules,
  findListed,
  type Listed,
  type Listing,
  listKeys,
  templateRegistry,
} from './listing.js';
import type { Item } from './locate-item.js';
import { moduleOf, targetOf, withoutExtension } from './module-paths.js';
import { toTemplateName } from './names.js';
import { readFormatting } from './style/prettier-config.js';
import { toPrintOptions } from './style/restyle.js';
import type { Addition } from './test-support.js';

/** What several items may share. The first adds it, and the last removes it. */
type Shared = {
  readonly additions: readonly Addition[];
  readonly dependencies: readonly string[];
};

export function listEntries(
  project: Project,
  item: Item,
  { additions, dependencies }: Shared = { additions: [], dependencies: [] },
): Edit[] {
  const { addon, barrels, kind, needsEntrypoint, rollup, stem } = item;
  const entrypoint =
    rollup?.canAddEntrypoint && inEntrypoints(rollup.path, `${stem}.js`);
  const consumers = kind === 'service' ? listConsumers(project, addon) : [];

  return joinEdits(
    [
      inManifest(item, dependencies),
      inExports(item),
      entrypoint && (needsEntrypoint ? entrypoint : removeOnly(entrypoint)),
      ...additions.map(({ edit }) => edit),
      ...barrels.map((barrel) => inBarrel(project, item, barrel)),
      ...listTwins(project, item).map((path) => {
        const edit = inTwin(project, item, path);

        return findTwinObstacle(project, item, path) ? removeOnly(edit) : edit;
      }),
      inRegistry(project, item),
      ...consumers.map((consumer) => inApp(project, item, consumer)),
    ].filter((entry) => typeof entry === 'object'),
  );
}

function inManifest(item: Item, dependencies: readonly string[]): Edit {
  const { addon, reexport, rollup } = item;
  const { path, value } = addon.manifest;
  const settings = value['ember-addon'];
  const values: JsonValues = dependencies.map((name) => [
    [fieldOf(name), name],
    rangeOf(item, name),
  ]);

  // The build would write this itself, and leave a change that nobody made.
  if (reexport && isRecord(settings) && settings['app-js'])
    values.push([
      ['ember-addon', 'app-js', `./${reexport}.js`],
      `./${rollup?.destDir ?? 'dist'}/_app_/${reexport}.js`,
    ]);

  return inJson(path, values);
}

function inExports(item: Item): Edit | undefined {
  const { addon, isReexported, needsExport, siblings, stem } = item;
  const { path, value } = addon.manifest;

  if (!isReexported || !isRecord(value.exports)) return undefined;

  const target = retarget(
    item,
    stem,
    siblings.map((own) => own.stem),
  );
  const edit = inJson(path, [[['exports', `./${stem}`], target]], {
    isSorted: false,
  });

  return needsExport ? edit : removeOnly(edit);
}

/** An ejected blueprint may write a default export where the barrels take names. */
function isExportedByName(project: Project, item: Item): boolean {
  const { extension, identifier, sourceFolder, stem } = item;
  const path = `${sourceFolder}/${stem}${extension}`;

  return readModule(project, path)?.exports.names.has(identifier) ?? false;
}

function inBarrel(project: Project, item: Item, barrel: Barrel): Edit {
  const { barrels, identifier, kind, sourceFolder, target } = item;
  const { path, through } = barrel;
  const inner = barrels.map((own) => moduleOf(own.path));

  function add(file: Source): string {
    if (
      through?.style === 'star' ||
      barrel.reexports.some((own) => own.target === target)
    )
      return file.text;

    const style = isExportedByName(project, item) ? barrel.style : 'default';

    return editScript(
      file,
      (root) =>
        addExport(root, parseModule(file), {
          folder: `${sourceFolder}/${kinds[kind].folder}`,
          identifier,
          source:
            through?.source ?? findRelativeImport(project, item, path, false),
          style: through ? 'named' : style,
        }),
      toPrintOptions(readFormatting(project, path)),
    );
  }

  return {
    path,
    add,
    remove: (file) =>
      cutNodes(
        file.text,
        listReexports(parseModule(file)).flatMap((own) => {
          if (own.target === target) return [own];

          return inner.includes(own.target ?? '')
            ? findSpecifier(own, identifier)
            : [];
        }),
      ),
  };
}

function inRegistry(project: Project, item: Item): Edit | undefined {
  const { kind, name, siblings, sourceFolder } = item;
  const path = findScript(project, `${sourceFolder}/template-registry`);

  if (!path || !kinds[kind].isUsedInTemplates) return undefined;
  if (!item.typescript && !(path.endsWith('ts') && isTyped(project, item)))
    return undefined;

  const prefix = `${kinds[kind].folder}/`;

  return inListing(
    project,
    path,
    templateRegistry,
    () => {
      const script = readScript(project, path);
      const present = script ? listKeys(script, templateRegistry) : [];
      // A component may be listed as `Form::Input`, as `form/input`, or as both.
      const spellings = [(own: string) => toTemplateName(kind, own), String]
        .filter((spell) =>
          siblings.some((own) =>
            present.includes(spell(own.module.slice(prefix.length))),
          ),
        )
        .map((spell) => spell(name));

      return {
        identifier: item.identifier,
        isNamed: item.hasNamedExport && isExportedByName(project, item),
        keys: [
          ...new Set([
            spellings[0] ?? toTemplateName(kind, name),
            ...spellings,
          ]),
        ],
        peerFolder: prefix,
        source: findRelativeImport(project, item, path, true),
      };
    },
    ({ source }) =>
      source === item.specifier || targetOf(path, source) === item.target,
  );
}

function inApp(
  project: Project,
  item: Item,
  { app, canImport, hasAllServices, path }: Consumer,
): Edit | undefined {
  const { identifier, module } = item;
  const imported = findItemImport({ ...item, testApp: app }, path, 'module');

  if (!imported) return undefined;

  const edit = inListing(
    project,
    path,
    appModules,
    () => ({
      ...imported,
      identifier,
      keys: [`./${module}`],
      peerFolder: 'services/',
    }),
    ({ name, source }) =>
      imported.isNamed
        ? source === imported.source && name === identifier
        : withoutExtension(source) === withoutExtension(imported.source),
  );

  return canImport && !hasAllServices ? edit : removeOnly(edit);
}

function inListing(
  project: Project,
  path: string,
  listing: Listing,
  describe: () => Listed,
  isItem: (imported: Import) => boolean,
): Edit {
  return {
    path,
    add(file) {
      const entry = describe();
      const formatting = readFormatting(project, path);
      let isAdded = false;
      const text = editScript(
        file,
        (root) => {
          isAdded = addListed(root, parseModule(file), listing, entry);
        },
        toPrintOptions(formatting),
      );

      if (!isAdded) return undefined;

      return listing.isType
        ? text
        : breakLongProperty(text, entry.keys, formatting.printWidth ?? 80);
    },
    remove: (file) =>
      cutNodes(file.text, findListed(parseModule(file), listing, isItem)),
  };
}
