<%_ if (build.hasTaskTransform) { _%>
import { createRequire } from 'node:module';

// ember-concurrency 4 moved its plugin.
function findTaskTransform() {
  const { resolve } = createRequire(import.meta.url);
  const old = 'lib/babel-plugin-transform-ember-concurrency-async-tasks';

  try {
    return resolve('ember-concurrency/async-arrow-task-transform');
  } catch {
    return resolve(`ember-concurrency/${old}`);
  }
}

<%_ } _%>
export default {
  plugins: [
<%_ if (typescript) { _%>
    ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
<%_ } _%>
<%_ if (build.hasTaskTransform) { _%>
    findTaskTransform(),
<%_ } _%>
    // Joins a component's class to the .hbs file beside it.
    '@embroider/addon-dev/template-colocation-plugin',
    [
      'babel-plugin-ember-template-compilation',
      {
<%= include('legacy-template-modules.txt') %>
        // Each app compiles the templates for its own version of Ember.
        targetFormat: 'hbs',
      },
    ],
    [
      'module:decorator-transforms',
      { runtime: { import: 'decorator-transforms/runtime-esm' } },
    ],
  ],
};
