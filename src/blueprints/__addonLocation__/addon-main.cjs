// Lets apps that still build with ember-cli use this addon.
const { addonV1Shim } = require('@embroider/addon-shim');

/** The addons that this one depends on are set up before they know the app. */
function listFolders({ addons, pkg, root }) {
  const own = pkg.type === 'module' ? [root] : [];

  return [...own, ...addons.flatMap(listFolders)];
}

module.exports = {
  ...addonV1Shim(__dirname),

  // This hook runs before ember-auto-import reads its options.
  setupPreprocessorRegistry() {
    if (!this.app) return;

    const webpack = ((this.app.options.autoImport ??= {}).webpack ??= {});
    const include = [__dirname, ...this.addons.flatMap(listFolders)];

    ((webpack.module ??= {}).rules ??= []).push(
      // In a package of type "module", a default import from Ember would
      // otherwise give the whole module.
      { include, test: /\.js$/, type: 'javascript/auto' },
      {
        generator: { filename: 'addon-assets/[contenthash][ext]' },
        include,
        test: /\.(<%= include('asset-extensions.txt').trim().replaceAll(',', '|') %>)$/,
        type: 'asset/resource',
      },
    );
  },
};
