import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  calleeOf,
  dottedNameOf,
  type MaybeSyntax,
  parametersOf,
  propertiesOf,
  returnedBy,
} from '../../toolkit/modules/syntax.js';
import { isFunnel } from './static-values.js';

/**
 * Reads a `treeForAddonTestSupport` that drops `test-support` from the import
 * paths. Gives the folder whose files are imported as the addon's own modules.
 */
export function readTestSupportTree(
  script: Script,
  hook: MaybeSyntax,
  moduleName: string,
): string | undefined {
  const call = returnedBy(hook);
  const tree = dottedNameOf(parametersOf(hook)[0]);
  const [given] = argumentsOf(call);

  if (!tree || calleeNameOf(call) !== 'preprocessJs') return undefined;
  if (dottedNameOf(given) === tree) return `addon-test-support/${moduleName}`;

  const funnel = script.valueOf(given);
  const [input, options] = argumentsOf(funnel);

  return isFunnel(script, funnel) &&
    dottedNameOf(input) === tree &&
    movesAllToOwnName(script, options)
    ? 'addon-test-support'
    : undefined;
}

/** Whether a funnel's options put the whole tree into a folder with the addon's name. */
function movesAllToOwnName(script: Script, options: MaybeSyntax): boolean {
  const properties = propertiesOf(options);
  const isWhole = [...(properties ?? [])].every(([key, { value }]) =>
    key === 'srcDir'
      ? script.stringOf(value) === '/'
      : key === 'annotation' || key === 'destDir',
  );

  return (
    isWhole && isOwnName(script.valueOf(properties?.get('destDir')?.value))
  );
}

/** `this.name` or `this.moduleName()`, which a template literal may put after a slash. */
function isOwnName(node: MaybeSyntax): boolean {
  if (node?.type !== 'TemplateLiteral')
    return (
      dottedNameOf(node) === 'this.name' ||
      dottedNameOf(calleeOf(node)) === 'this.moduleName'
    );

  const shape = node.quasis.map(({ value }) => value.cooked).join('NAME');

  return ['NAME', '/NAME'].includes(shape) && isOwnName(node.expressions[0]);
}
