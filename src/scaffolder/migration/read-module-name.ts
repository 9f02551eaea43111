// The name under which apps import a v1 addon's modules, which need not be its package name.
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { argumentsOf, follow, readString } from '../generators/read-script.js';
import { statementsOf } from './static-values.js';

/** In the order in which ember-cli asks them. */
export const NAME_KEYS = ['moduleName', 'modulePrefix', 'name'];

/** `undefined` where only running the file would tell. */
export function readModuleName(
  root: Collection,
  members: ReadonlyMap<string, Node>,
  packageName: string,
): string | undefined {
  const key = NAME_KEYS.find((own) => members.has(own));

  if (!key) return packageName;

  const given = members.get(key)!['value'] as Node;
  const [statement] = statementsOf(follow(root, given)) ?? [];
  const value = (statement?.['argument'] ?? given) as Node;
  const name = readString(root, value);

  if (name === undefined)
    return isPackageName(root, value) ? packageName : undefined;

  return key === 'name' ? name.toLowerCase().replace(/\s/g, '-') : name;
}

/** Such as `require('./package').name`, or a `name` that was taken from there. */
function isPackageName(root: Collection, given: Node): boolean {
  const node = follow(root, given);

  if (node?.type === 'Identifier') return node['name'] === 'name';

  const [path] = argumentsOf(follow(root, node?.['object'] as Node));

  return (
    (node?.['property'] as Node | undefined)?.['name'] === 'name' &&
    /\/package(\.json)?$/.test(String(path?.['value']))
  );
}
