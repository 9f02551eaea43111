// Whether a name can be given to a variable, and used at a place.
import { isBlockParam, resolve } from '../ast/names/references.js';
import type { NodePath } from '../ast/paths/path.js';
import { isIdentifierName } from '../ast/syntax/identifier-name.js';
import { oxc } from '../libraries.js';

/**
 * Whether a module can declare a variable of that name.
 *
 * @example
 * isVariableName('class'); // false
 */
export function isVariableName(name: string): boolean {
  // To declare `undefined` is legal, and changes what the rest of the file means.
  if (!isIdentifierName(name) || name === 'undefined') return false;

  const { errors } = oxc().parseSync('name.mjs', `let ${name};`, {
    showSemanticErrors: true,
  });

  return errors.length === 0;
}

/**
 * Whether, at a path, an inner variable or a block parameter hides what the name means at the top of the file.
 *
 * @example
 * isShadowed(z('(a) => b();').find(z.CallExpression).get(), 'a'); // true
 */
export function isShadowed(path: NodePath, name: string): boolean {
  return isBlockParam(path, name) || resolve(path, name)?.isGlobal === false;
}
