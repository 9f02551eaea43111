// How a file gets at other modules, if it can at all.
import { dirname, resolve as resolvePath } from 'node:path';

import { readPackageType } from '../../package-type.js';
import { readOwnership } from '../names/owners.js';
import { findMentions, resolve } from '../names/references.js';
import { getCurrentFile } from '../parse/current-file.js';
import { moduleKindOf } from '../parse/early-errors.js';
import type { NodePath } from '../paths/path.js';
import { createWordsTest } from '../paths/text-prefilter.js';
import { walk } from '../paths/walk.js';
import { isModuleDeclaration } from '../syntax/kinds.js';
import { statementsOf } from '../syntax/node.js';

/** A `script` shares its top-level names with other files, and an import would end that. */
export type ModuleSystem = 'commonjs' | 'module' | 'script';

const COMMONJS_NAMES = [
  '__dirname',
  '__filename',
  'exports',
  'module',
  'require',
];

/** In a module, a `this` at the top is `undefined`. */
function usesGlobalThis(program: NodePath): boolean {
  let isFound = false;

  walk(
    program,
    (node, getPath) => {
      isFound ||=
        node.type === 'ThisExpression' &&
        readOwnership(getPath())?.owners.length === 0;
    },
    createWordsTest(program, ['this']),
  );

  return isFound;
}

/** A file that shows no sign of any is taken for a module. */
export function findModuleSystem(program: NodePath): ModuleSystem {
  const { isClassicScript, path = '', root, start } = getCurrentFile();

  if (statementsOf(program.peek()).some(isModuleDeclaration)) return 'module';
  if (isClassicScript || /\.d\.[cm]?ts$/i.test(path)) return 'script';

  const prescribed = moduleKindOf(path);
  const usesCommonJs = () =>
    COMMONJS_NAMES.some((name) =>
      findMentions(program, name).some((use) => !resolve(use, name)),
    );

  if (prescribed) return prescribed === 'commonjs' ? prescribed : 'module';
  if (usesCommonJs()) return 'commonjs';
  if (usesGlobalThis(program)) return 'script';

  // TypeScript and bundlers compile an import in any package.
  const isRunAsItIs = root !== undefined && !start && path.endsWith('.js');

  return isRunAsItIs &&
    readPackageType(dirname(resolvePath(root, path))) === 'commonjs'
    ? 'commonjs'
    : 'module';
}
