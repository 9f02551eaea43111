<%_
const { assets, hasVendorTree, main, runningHooks } = build;
const runsIncluded = runningHooks.includes('included');
const passedOn = runningHooks.filter((name) => !['included', 'treeForApp'].includes(name));
_%>
<%_ if (assets.length === 0 && !main) { _%>
// Lets apps that still build with ember-cli use this addon.
module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);
<%_ } else { _%>
// ember-cli runs this file, in a classic build and before Embroider's.
<%_ if (runningHooks.includes('treeForApp')) { _%>
const { existsSync } = require('node:fs');

<%_ } _%>
const { addonV1Shim } = require('@embroider/addon-shim');
<%_ if (hasVendorTree) { _%>
const mergeTrees = require('broccoli-merge-trees');
<%_ } _%>
<%_ if (main) { _%>

const v1 = require(<%= js(`./${main}`) %>);
<%_ } _%>

const shim = addonV1Shim(__dirname);
<%_ if (assets.some(({ path }) => !path.startsWith('node_modules/'))) { _%>

// Embroider has no vendor tree for a v2 addon, so a file goes by its package.
const inPackage = (path) => `node_modules/${shim.name}/${path}`;
<%_ } _%>

module.exports = {
  ...shim,
<%_ for (const name of passedOn) { _%>
  <%= property(name, `v1${/^[\w$]+$/.test(name) ? `.${name}` : `[${js(name)}]`}`) %>,
<%_ } _%>
<%_ if (assets.length > 0 || runsIncluded || hasVendorTree) { _%>

  included(...args) {
<%_ if (runsIncluded) { _%>
    const base = this._super;
    // The shim takes the place of the hook's super call, or follows the hook.
    const includeShim = () => {
      this._super = base;
      shim.included.apply(this, args);
    };

    this._super = Object.assign(includeShim, { included: includeShim });
    v1.included.apply(this, args);
    if (this._super === includeShim) includeShim();
<%_ } else { _%>
    // The shim calls this._super, which ember-cli sets only where a method names it.
    shim.included.apply(this, args);
<%_ } _%>
<%_ if (hasVendorTree) { _%>

    // Embroider reads an app's vendor tree, and not a v2 addon's.
    const { trees } = this._findHost();
    const vendor = [this.treeFor('vendor'), trees.vendor].filter(Boolean);

    trees.vendor = mergeTrees(vendor, { overwrite: true });
<%_ } _%>
<%_ for (const { options, path } of assets) { _%>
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
<%_ if (runningHooks.includes('treeForApp')) { _%>

  treeForApp() {
    const folder = `${__dirname}/dist/_app_`;
    const tree = existsSync(folder) ? this.treeGenerator(folder) : undefined;

    // The hook may call this._super, which ember-cli sets only where a method names it.
    return v1.treeForApp.call(this, tree);
  },
<%_ } _%>
};
<%_ } _%>
