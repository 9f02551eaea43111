import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeOf,
  dottedNameOf,
  type MaybeSyntax,
  propertiesOf,
} from '../../toolkit/modules/syntax.js';

const DYNAMIC_IMPORT = 'ember-auto-import/babel-plugin';

/** Whether an addon's `options` only switch on what the v2 build always has: TypeScript and `import()`. */
export function hasOnlyBuildDefaults(
  script: Script,
  options: MaybeSyntax,
): boolean {
  const hasOnly = (
    object: MaybeSyntax,
    test: (key: string, value: MaybeSyntax) => boolean,
  ) => {
    const properties = propertiesOf(script.valueOf(object));

    return (
      properties !== undefined &&
      [...properties].every(([key, { value }]) =>
        test(key, script.valueOf(value)),
      )
    );
  };
  const isDefault = (key: string, value: MaybeSyntax) =>
    key === 'plugins'
      ? listsOnlyDynamicImport(script, value)
      : key === 'enableTypeScriptTransform' && script.dataOf(value) === true;

  return hasOnly(
    options,
    (tool, settings) =>
      ['babel', 'ember-cli-babel'].includes(tool) &&
      hasOnly(settings, isDefault),
  );
}

function listsOnlyDynamicImport(script: Script, plugins: MaybeSyntax): boolean {
  return (
    plugins?.type === 'ArrayExpression' &&
    plugins.elements.every((element) => {
      const plugin = script.valueOf(element);
      const callee = dottedNameOf(calleeOf(plugin));
      const isLoaded = callee === 'require' || callee === 'require.resolve';
      const name = isLoaded ? argumentsOf(plugin)[0] : plugin;

      return (
        script.stringOf(name) === DYNAMIC_IMPORT ||
        listsOnlyDynamicImport(script, plugin)
      );
    })
  );
}
