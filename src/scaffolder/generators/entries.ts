// The files that list an item, each with an edit and its inverse.
import type { NodePath } from '../../toolkit/ast/api/path.js';
import { z } from '../../toolkit/ast/api/z.js';
import type { Imported } from '../../toolkit/ast/helpers/imports.js';
import type { Node } from '../../toolkit/ast/tree/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import type { Project } from '../../toolkit/project/types.js';
import { findModuleList } from './app-modules.js';
import { addExport, findExportOf, findExportsFrom } from './barrel.js';
import {
  breakLongProperty,
  cutNodes,
  editScript,
  findScript,
  pointsTo,
  withoutExtension,
} from './edit-script.js';
import { findItemImport } from './import-item.js';
import { findImportExtension } from './import-style.js';
import { fieldOf, rangeOf } from './item-dependencies.js';
import { kinds } from './kinds.js';
import {
  addListed,
  appModules,
  type Listed,
  type Listing,
  findListed,
  templateRegistry,
} from './listing.js';
import type { Item } from './locate-item.js';
import { toTemplateName } from './names.js';
import { findEntrypointList } from './rollup-config.js';

export type Entry = {
  readonly path: string;
  /** `undefined` where the file has no place for it. */
  add(source: Source): string | undefined;
  remove(source: Source): string;
};

/** @param dependencies Those to add to the addon, or to remove from it. */
export function listEntries(
  project: Project,
  item: Item,
  dependencies: readonly string[],
): Entry[] {
  const { barrel, extension, identifier, kind, module, name } = item;
  const { rollup, sourceFolder, testApp, typescript } = item;
  const registry =
    kinds[kind].isUsedInTemplates &&
    typescript &&
    findScript(project, `${sourceFolder}/template-registry`);
  const app = kind === 'service' && testApp && findModuleList(project, testApp);
  const appImport = app && findItemImport(item, app, 'module');

  const sourceIn = (importer: string, isType: boolean) =>
    `./${module}${findImportExtension(project, { extension, importer, isType, sourceFolder })}`;

  const inListing = (
    path: string,
    listing: Listing,
    entry: Omit<Listed, 'identifier'>,
    isItem: (imported: Imported) => boolean,
  ): Entry => ({
    path,
    add(file) {
      let isAdded = false;
      const text = editScript(file, (root) => {
        isAdded = addListed(root, listing, { ...entry, identifier });
      });

      if (!isAdded) return undefined;

      return listing.isType ? text : breakLongProperty(text, entry.key);
    },
    remove: (file) =>
      cutNodes(file, (root) => findListed(root, listing, isItem)),
  });

  const inBarrel = (path: string): Entry => ({
    path,
    add: (file) =>
      editScript(file, (root) => {
        if (!findExportOf(root, module))
          addExport(root, identifier, sourceIn(path, false));
      }),
    remove: (file) => cutNodes(file, (root) => findExportsFrom(root, module)),
  });

  return [
    inManifest(item, dependencies),
    rollup?.canAddEntrypoint && inEntrypoints(rollup.path, item),
    barrel && inBarrel(barrel.path),
    registry &&
      inListing(
        registry,
        templateRegistry,
        {
          isNamed: false,
          key: toTemplateName(kind, name),
          source: sourceIn(registry, true),
        },
        ({ source }) => source === item.specifier || pointsTo(source, module),
      ),
    app &&
      appImport &&
      inListing(app, appModules, { ...appImport, key: `./${module}` }, (own) =>
        appImport.isNamed
          ? own.source === appImport.source && own.name === identifier
          : withoutExtension(own.source) === withoutExtension(appImport.source),
      ),
  ].filter((entry) => typeof entry === 'object');
}

function inEntrypoints(path: string, { module, needsEntrypoint }: Item): Entry {
  const built = `${module}.js`;

  return {
    path,
    add: (file) =>
      needsEntrypoint
        ? editScript(file, (root) =>
            findEntrypointList(root)?.unshift(z.literal(built)),
          )
        : file.text,
    remove: (file) =>
      cutNodes(
        file,
        (root) =>
          findEntrypointList(root)?.filter(
            ({ node }: NodePath<Node>) => node['value'] === built,
          ) ?? [],
      ),
  };
}

function inManifest(item: Item, dependencies: readonly string[]): Entry {
  const { addon, isReexported, module, rollup } = item;
  const { path, value } = addon.manifest;
  const settings = value['ember-addon'];
  const values = dependencies.map((name): [string[], string] => [
    [fieldOf(name), name],
    rangeOf(item, name),
  ]);

  // The build would write this itself, and leave a change that nobody made.
  if (isReexported && isRecord(settings) && settings['app-js'])
    values.push([
      ['ember-addon', 'app-js', `./${module}.js`],
      `./${rollup?.destDir ?? 'dist'}/_app_/${module}.js`,
    ]);

  return {
    path,
    add: (file) =>
      values.reduce(
        (text, [keys, own]) =>
          setJsonValue({ path, text }, keys, own, { sorted: true }),
        file.text,
      ),
    remove: (file) =>
      values.reduce(
        (text, [keys]) => removeJsonValue({ path, text }, keys),
        file.text,
      ),
  };
}
