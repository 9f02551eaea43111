import { fileURLToPath } from 'node:url';

import { buildMacros } from '@embroider/macros/babel';

const { babelMacros, templateMacros } = buildMacros();

// An absolute path, because Babel also compiles the app's dependencies.
const decoratorRuntime = fileURLToPath(
  import.meta.resolve('decorator-transforms/runtime-esm'),
);

export default {
  compact: false,
  plugins: [
<%_ if (typescript) { _%>
    [
      '@babel/plugin-transform-typescript',
      { allowDeclareFields: true, onlyRemoveTypeImports: true },
    ],
<%_ } _%>
<%_ if (isSingle) { _%>
    // Joins a component's class to the .hbs file beside it.
    '@embroider/addon-dev/template-colocation-plugin',
<%_ } _%>
    ['babel-plugin-ember-template-compilation', { transforms: templateMacros }],
    ['module:decorator-transforms', { runtime: { import: decoratorRuntime } }],
    ...babelMacros,
  ],
};
