import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { argumentsOf, follow } from '../generators/read-script.js';
import { calleeNameOf, isFunnel, readReturned } from './static-values.js';

const OWN_NAME = /^(`\/?\$\{)?this\.(name|moduleName\(\))(\}`)?$/;

/**
 * Reads a `treeForAddonTestSupport` that drops `test-support` from the import
 * paths. Gives the folder whose files are imported as the addon's own modules.
 */
export function readTestSupportTree(
  root: Collection,
  hook: Node | undefined,
  moduleName: string,
): string | undefined {
  const call = readReturned(hook);
  const [parameter] = (hook?.['params'] ?? []) as Node[];
  const isTree = (node: Node | undefined) =>
    node?.type === 'Identifier' && node['name'] === parameter?.['name'];

  if (calleeNameOf(call) !== 'preprocessJs') return undefined;

  const [given] = argumentsOf(call);

  if (isTree(given)) return `addon-test-support/${moduleName}`;

  const funnel = follow(root, given);
  const [input, options] = argumentsOf(funnel);
  const settings = new Map(
    ((options?.['properties'] ?? []) as Node[]).map((property) => [
      keyOf(property),
      z.print((property['value'] ?? property) as Node),
    ]),
  );
  const isWhole = [...settings].every(
    ([key, code]) =>
      key === 'annotation' ||
      key === 'destDir' ||
      (key === 'srcDir' && /^['"]\/['"]$/.test(code)),
  );

  return isFunnel(root, funnel) &&
    isTree(input) &&
    isWhole &&
    OWN_NAME.test(settings.get('destDir') ?? '')
    ? 'addon-test-support'
    : undefined;
}
