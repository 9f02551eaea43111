// Lets apps that still build with ember-cli use this addon.
const { addonV1Shim } = require('@embroider/addon-shim');

module.exports = {
  ...addonV1Shim(__dirname),

  // In a package of type "module", webpack would give a default import from
  // Ember the whole module. This hook runs before ember-auto-import reads its
  // options, and asks for the usual rules.
  setupPreprocessorRegistry() {
    if (!this.app) return;

    const webpack = ((this.app.options.autoImport ??= {}).webpack ??= {});
    const rule = { include: __dirname, test: /\.js$/, type: 'javascript/auto' };

    ((webpack.module ??= {}).rules ??= []).push(rule);
  },
};
