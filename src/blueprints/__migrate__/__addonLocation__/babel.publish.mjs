export default {
  plugins: [
<%_ if (typescript) { _%>
    ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
<%_ } _%>
<%_ if (build.hasTaskTransform) { _%>
    'ember-concurrency/async-arrow-task-transform',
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
