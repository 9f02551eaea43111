import { fileURLToPath } from 'node:url';

import * as compat from '@embroider/compat/babel';

// An absolute path, because Babel also compiles the app's dependencies.
const decoratorRuntime = fileURLToPath(
  import.meta.resolve('decorator-transforms/runtime-esm'),
);

export default {
  compact: false,
  plugins: [
    ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
    [
      'babel-plugin-ember-template-compilation',
      {
<%= include('legacy-template-modules.txt') %>
        transforms: compat.templateCompatSupport(),
      },
    ],
    ['module:decorator-transforms', { runtime: { import: decoratorRuntime } }],
    ...compat.babelCompatSupport(),
  ],
};
