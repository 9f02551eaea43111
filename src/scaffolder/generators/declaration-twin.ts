// A hand-written index.d.ts beside index.js, which gives that barrel its types.
import { posix } from 'node:path';

import type { Span } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import { lineEndingAt } from '../../toolkit/lines.js';
import {
  readModule,
  readScript,
  tryParseModule,
} from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import { listStrings, type Syntax } from '../../toolkit/modules/syntax.js';
import type { Project } from '../../toolkit/project/types.js';
import { addExport, hasExports, listReexports } from './barrel.js';
import { cutNodes, editScript } from './edit-script.js';
import type { Edit } from './edits.js';
import type { Barrel } from './find-barrels.js';
import { specifierFrom } from './import-style.js';
import { hasBuiltTypes } from './item-types.js';
import { kinds } from './kinds.js';
import type { Item } from './locate-item.js';
import { targetOf } from './module-paths.js';
import { readFormatting } from './style/prettier-config.js';
import { restyle } from './style/restyle.js';

/** The twins that have to name the item, as they take it from no inner barrel with `export *`. */
export function listTwins(project: Project, { barrels }: Item): string[] {
  const passesOn = (path: string, { through }: Barrel) => {
    const twin = through && readModule(project, path);

    return (
      twin &&
      listReexports(twin).some(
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
  const twin = readModule(project, path);

  if (!twin || !hasExports(twin)) return 'it has no exports at its top level';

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
    const isClass = Boolean(script?.find('ClassDeclaration').length);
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

  function findEntries(file: Source): Span[] {
    const script = tryParseModule(file)?.script();

    return (script ? listNamedExports(script) : []).filter((statement) =>
      listStrings(statement).some((text) => targetOf(path, text) === target),
    );
  }

  return {
    path,
    add(file) {
      const twin = tryParseModule(file);

      if (!twin || twin.exports.names.has(identifier)) return undefined;
      if (exportsImplicitly(twin.script())) return declare(file);

      return editScript(file, (root) =>
        addExport(root, twin, {
          folder: `${sourceFolder}/${kinds[kind].folder}`,
          identifier,
          source,
          style: 'default',
        }),
      );
    },
    remove: (file) => cutNodes(file.text, findEntries(file)),
  };
}

function listNamedExports({ program }: Script): Syntax[] {
  return program.body.filter(
    ({ type }) =>
      type === 'ExportAllDeclaration' || type === 'ExportNamedDeclaration',
  );
}

/** A declaration file exports even what lacks `export`, until it gets its first `export { … }`. */
function exportsImplicitly(script: Script): boolean {
  const hasList = listNamedExports(script).some(
    (node) => node.type !== 'ExportNamedDeclaration' || !node.declaration,
  );
  const hasUnmarked = script.program.body.some(
    ({ type }) => !type.startsWith('Import') && !type.startsWith('Export'),
  );

  return hasUnmarked && !hasList;
}
