// A hand-written index.d.ts beside index.js, which gives that barrel its types.
import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { listStatements } from '../../toolkit/ast/edit/imports.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import { lineEndingAt } from '../../toolkit/lines.js';
import type { Project } from '../../toolkit/project/types.js';
import {
  addExport,
  hasExports,
  listExportedNames,
  listReexports,
} from './barrel.js';
import { cutNodes, editScript } from './edit-script.js';
import type { Edit } from './edits.js';
import type { Barrel } from './find-barrels.js';
import { specifierFrom } from './import-style.js';
import { hasBuiltTypes } from './item-types.js';
import { kinds } from './kinds.js';
import type { Item } from './locate-item.js';
import { targetOf } from './module-paths.js';
import { listStrings, parseScript, readScript } from './read-script.js';
import { readFormatting } from './style/prettier-config.js';
import { restyle } from './style/restyle.js';

/** The twins that have to name the item, as they take it from no inner barrel with `export *`. */
export function listTwins(project: Project, { barrels }: Item): string[] {
  const passesOn = (path: string, { through }: Barrel) => {
    const root = through && readScript(project, path);

    return (
      root &&
      listReexports(root, path).some(
        ({ style, target }) => style === 'star' && target === through.target,
      )
    );
  };

  return barrels.flatMap((barrel) => {
    const path = barrel.path.replace(/\.js$/, '.d.ts');
    const isTwin = path !== barrel.path && project.kindOf(path) === 'file';

    return isTwin && !passesOn(path, barrel) ? path : [];
  });
}

/** Why an export in the twin would give no types. `undefined` where it would. */
export function findTwinObstacle(
  project: Project,
  item: Item,
  path: string,
): string | undefined {
  const { exports, types, typings } = item.addon.manifest.value;
  const file = posix.relative(`/${item.addon.location}`, `/${path}`);
  const root = readScript(project, path);

  if (!root || !hasExports(root)) return 'it has no exports at its top level';

  const isPublishedInPlace = JSON.stringify([exports, types, typings]).includes(
    file,
  );

  return hasBuiltTypes(project, item) && !isPublishedInPlace
    ? undefined
    : `no declaration file of the ${item.kind} is published beside it`;
}

export function inTwin(project: Project, item: Item, path: string): Edit {
  const { extension, identifier, kind, sourceFolder, stem, target } = item;
  const ending = extension.startsWith('.g') ? '' : '.js';
  const source = specifierFrom(path, `${sourceFolder}/${stem}${ending}`);

  function declare({ text }: Source): string {
    const script = readScript(project, `${sourceFolder}/${stem}${extension}`);
    const isClass = Boolean(script?.find(z.ClassDeclaration).size());
    const type = `import('${source}').default`;
    const lines = [
      `export declare const ${identifier}: typeof ${type};\n`,
      isClass ? `export type ${identifier} = ${type};\n` : '',
    ];
    const added = restyle(
      { path, text: lines.join('') },
      readFormatting(project, path),
    );

    return (
      text +
      `${text.endsWith('\n') ? '' : '\n'}${added}`.replace(
        /\r?\n/g,
        lineEndingAt(text, 0),
      )
    );
  }

  function findEntries(root: Collection): NodePath[] {
    return listStatements(root, /^Export(All|Named)Declaration$/).filter(
      (own) =>
        listStrings(z(own)).some((text) => targetOf(path, text) === target),
    );
  }

  return {
    path,
    add(file) {
      const root = parseScript(file);

      if (!root || listExportedNames(root).includes(identifier))
        return undefined;
      if (exportsImplicitly(root)) return declare(file);

      return editScript(file, (own) =>
        addExport(own, path, {
          folder: `${sourceFolder}/${kinds[kind].folder}`,
          identifier,
          source,
          style: 'default',
        }),
      );
    },
    remove: (file) =>
      parseScript(file) ? cutNodes(file, findEntries) : file.text,
  };
}

/** A declaration file exports even what lacks `export`, until it gets its first `export { … }`. */
function exportsImplicitly(root: Collection): boolean {
  return (
    listStatements(root, /^Export(All|Named)Declaration$/).every(
      ({ node }) => (node as Node)['declaration'],
    ) && listStatements(root, /^(?!Import|Export)/).length > 0
  );
}
