<%_ if (build.assets.length === 0 && !build.main) { _%>
// Lets apps that still build with ember-cli use this addon.
module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);
<%_ } else { _%>
// ember-cli runs this file, in a classic build and before Embroider's.
<%_ if (build.runningHooks.includes('included')) { _%>
const { existsSync } = require('node:fs');
const { join } = require('node:path');

<%_ } _%>
const { addonV1Shim } = require('@embroider/addon-shim');
<%_ if (build.main) { _%>

const v1 = require(<%= js(`./${build.main}`) %>);
<%_ } _%>

const shim = addonV1Shim(__dirname);
<%_ if (build.assets.length > 0 || build.runningHooks.includes('included')) { _%>

// Embroider has no vendor tree for a v2 addon, so a file goes by its package.
const inPackage = (path) => `node_modules/${shim.name}/${path}`;
<%_ } _%>

module.exports = {
  ...shim,
<%_ for (const name of build.runningHooks.filter((own) => own !== 'included')) { _%>
  <%= property(name, `v1${/^[\w$]+$/.test(name) ? `.${name}` : `[${js(name)}]`}`) %>,
<%_ } _%>
<%_ if (build.assets.length > 0 || build.runningHooks.includes('included')) { _%>

  included(...args) {
    // The shim calls this._super, which ember-cli sets only where a method names it.
    shim.included.apply(this, args);
<%_ if (build.runningHooks.includes('included')) { _%>

    const app = this._findHost();
    const appImport = app.import;
    const locate = (asset) => {
      if (typeof asset === 'string') {
        return existsSync(join(__dirname, asset)) ? inPackage(asset) : asset;
      }

      return Object.fromEntries(
        Object.entries(asset).map(([env, path]) => [env, path && locate(path)]),
      );
    };

    app.import = (asset, options) => {
      const resolveFrom = JSON.stringify(locate(asset)).includes(inPackage(''))
        ? this.parent.root
        : __dirname;

      appImport.call(app, locate(asset), { resolveFrom, ...options });
    };
    // The shim has included the nested addons.
    this._super = Object.assign(() => {}, { included() {} });

    try {
      v1.included.apply(this, args);
    } finally {
      app.import = appImport;
    }
<%_ } _%>
<%_ for (const { options, path } of build.assets) { _%>
<%_ const isOwn = !path.startsWith('node_modules/'); _%>

    this.import(<%= isOwn ? `inPackage(${js(path)})` : js(path) %>, {
<%_ for (const [key, value] of Object.entries(options)) { _%>
      <%= property(key, js(value)) %>,
<%_ } _%>
      resolveFrom: <%= isOwn ? 'this.parent.root' : '__dirname' %>,
    });
<%_ } _%>
  },
<%_ } _%>
};
<%_ } _%>
