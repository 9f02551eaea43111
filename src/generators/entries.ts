// The files that list an item, each with an edit and its inverse.
import { versions } from '../rendering/versions.js';
import type { Dependency } from '../rendering/versions.js';
import type { Source } from '../toolkit/code-frame.js';
import { isRecord } from '../toolkit/config/key-path.js';
import { removeJsonValue } from '../toolkit/config/remove-json-value.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import type { Project } from '../toolkit/project/types.js';
import { addExport, findExportOf, findExportsFrom } from './barrel.js';
import {
  breakLongProperty,
  cutNodes,
  editScript,
  findScript,
  pointsTo,
} from './edit-script.js';
import { kinds } from './kinds.js';
import {
  addListed,
  appModules,
  type Listing,
  findListed,
  templateRegistry,
} from './listing.js';
import type { Item } from './locate-item.js';
import { toTemplateName } from './names.js';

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
  const { addon, identifier, kind, module, name, testApp, typescript } = item;
  const extension = `${kind === 'component' ? 'g' : ''}${typescript ? 'ts' : 'js'}`;
  const source = `./${module}.${extension}`;
  const publicName = `${addon.name}/${module}`;
  const barrel = findScript(project, `${addon.location}/src/index`);
  const registry =
    kinds[kind].isUsedInTemplates &&
    typescript &&
    findScript(project, `${addon.location}/src/template-registry`);
  const app =
    kind === 'service' &&
    testApp &&
    findScript(project, `${testApp.location}/app/app`);

  const inListing = (
    path: string,
    listing: Listing,
    entry: { key: string; source: string },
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
      cutNodes(file, (root) =>
        findListed(
          root,
          listing,
          (own) =>
            own === publicName || (listing.isType && pointsTo(own, module)),
        ),
      ),
  });

  const inBarrel = (path: string): Entry => ({
    path,
    add: (file) =>
      editScript(file, (root) => {
        if (!findExportOf(root, module)) addExport(root, identifier, source);
      }),
    remove: (file) => cutNodes(file, (root) => findExportsFrom(root, module)),
  });

  return [
    inManifest(item, dependencies),
    barrel && inBarrel(barrel),
    registry &&
      inListing(registry, templateRegistry, {
        key: toTemplateName(kind, name),
        source,
      }),
    app &&
      inListing(app, appModules, { key: `./${module}`, source: publicName }),
  ].filter((entry) => typeof entry === 'object');
}

function inManifest(
  { addon, kind, module }: Item,
  dependencies: readonly string[],
): Entry {
  const { path, value } = addon.manifest;
  const settings = value['ember-addon'];
  const values = dependencies.map((name): [string[], string] => [
    ['dependencies', name],
    `^${versions[name as Dependency]}`,
  ]);

  // The build would write this itself, and leave a change that nobody made.
  if (kinds[kind].isReexported && isRecord(settings) && settings['app-js'])
    values.push([
      ['ember-addon', 'app-js', `./${module}.js`],
      `./dist/_app_/${module}.js`,
    ]);

  return {
    path,
    add: (file) =>
      values.reduce(
        (text, [keys, item]) =>
          setJsonValue({ path, text }, keys, item, { sorted: true }),
        file.text,
      ),
    remove: (file) =>
      values.reduce(
        (text, [keys]) => removeJsonValue({ path, text }, keys),
        file.text,
      ),
  };
}
