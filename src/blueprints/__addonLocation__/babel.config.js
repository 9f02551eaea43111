export default {
  plugins: [
<%_ if (typescript) { _%>
    [
      '@babel/plugin-transform-typescript',
      { allowDeclareFields: true, onlyRemoveTypeImports: true },
    ],
<%_ } _%>
    // Each app compiles the templates for its own version of Ember.
    ['babel-plugin-ember-template-compilation', { targetFormat: 'hbs' }],
    [
      'module:decorator-transforms',
      { runtime: { import: 'decorator-transforms/runtime-esm' } },
    ],
  ],
};
