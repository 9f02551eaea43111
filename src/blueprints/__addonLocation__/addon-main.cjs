// Lets apps that still build with ember-cli use this addon.
const { join } = require('node:path');

const { addonV1Shim } = require('@embroider/addon-shim');

/** Those that this one depends on are set up before they know the app. */
function listAddons({ addons, pkg, root }) {
  const own = pkg.type === 'module' ? [{ name: pkg.name, root }] : [];

  return [...own, ...addons.flatMap(listAddons)];
}

function configureWebpack(webpack, addons) {
  const include = addons.map(({ root }) => root);

  ((webpack.module ??= {}).rules ??= []).push(
    // In a package of type "module", a default import from Ember would
    // otherwise give the whole module.
    { include, test: /\.js$/, type: 'javascript/auto' },
    {
      generator: { filename: 'addon-assets/[contenthash][ext]' },
      include,
      test: /\.(<%= include('asset-extensions.txt').trim().replaceAll(',', '|') %>)$/i,
      type: 'asset/resource',
    },
  );

  // It looks on disk for each URL in a stylesheet, also for a public file's.
  for (const { name, root } of addons)
    ((webpack.resolve ??= {}).alias ??= {})[`/${name}`] = join(root, 'public');
}

module.exports = {
  ...addonV1Shim(__dirname),

  // This hook runs before ember-auto-import reads its options.
  setupPreprocessorRegistry() {
    if (!this.app) return;

    const { options } = this.app;
    const { name } = require('./package.json');

    configureWebpack(((options.autoImport ??= {}).webpack ??= {}), [
      { name, root: __dirname },
      ...this.addons.flatMap(listAddons),
    ]);

    // Webpack would not learn of a second hash in their names.
    if (options.fingerprint !== false)
      ((options.fingerprint ??= {}).exclude ??= []).push('addon-assets/');
  },
};
