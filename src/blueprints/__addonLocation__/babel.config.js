export default {
  plugins: [
<%_ if (typescript) { _%>
    [
      '@babel/plugin-transform-typescript',
      { allowDeclareFields: true, onlyRemoveTypeImports: true },
    ],
<%_ } _%>
    // Joins a component's class to the .hbs file beside it.
    '@embroider/addon-dev/template-colocation-plugin',
    // Each app compiles the templates for its own version of Ember.
    ['babel-plugin-ember-template-compilation', { targetFormat: 'hbs' }],
    [
      'module:decorator-transforms',
      { runtime: { import: 'decorator-transforms/runtime-esm' } },
    ],
  ],
};
