// What becomes of the packages that a v1 addon depends on, by their names.

/** The v1 build and its polyfills. A v2 addon and a Vite app need none of them. */
const V1_BUILD = new Set([
  '@embroider/webpack',
  '@ember/edition-utils',
  // The versions that the test app gets have types of their own.
  '@types/ember-qunit',
  '@types/ember-resolver',
  '@types/ember__test-helpers',
  'broccoli-asset-rev',
  'ember-angle-bracket-invocation-polyfill',
  'ember-auto-import',
  'ember-cli-babel',
  'ember-cli-clean-css',
  'ember-cli-dependency-checker',
  'ember-cli-eslint',
  'ember-cli-htmlbars',
  'ember-cli-htmlbars-inline-precompile',
  'ember-cli-inject-live-reload',
  'ember-cli-qunit',
  'ember-cli-shims',
  'ember-cli-sri',
  'ember-cli-template-lint',
  'ember-cli-terser',
  'ember-cli-test-loader',
  'ember-cli-typescript',
  'ember-cli-typescript-blueprints',
  'ember-cli-uglify',
  'ember-cli-update',
  'ember-cli-version-checker',
  'ember-decorators-polyfill',
  'ember-fn-helper-polyfill',
  'ember-maybe-import-regenerator',
  'ember-named-arguments-polyfill',
  'ember-template-imports',
  'loader.js',
  'webpack',
]);

/**
 * Addons of old default blueprints, each with a sign of its use. A classic
 * build never runs an unused module, but Vite does, and these then fail.
 */
export const OFTEN_UNUSED: Readonly<Record<string, RegExp>> = {
  'ember-ajax': /ajax/i,
  'ember-data': /ember-data|\bstore\b/,
  'ember-exam': /ember-exam/,
  'ember-fetch': /['"](ember-)?fetch['"/]/,
  'ember-welcome-page': /welcome-?page/i,
};

export function isV1BuildPackage(name: string): boolean {
  return V1_BUILD.has(name);
}

/** As a dependency of a v1 addon, these serve its hooks. */
export function servesHooks(name: string): boolean {
  return /^(@babel\/(?!runtime)|babel-|broccoli(-|$))/.test(name);
}

/** Linters, release tools and script runners, which work on the whole repository. */
export function isRepositoryTool(name: string): boolean {
  return /(^|[@/-])(eslint|prettier|stylelint|template-lint|commitlint|release-it|release-plan|changelog|changesets|semantic-release|standard-version|husky|lint-staged|pretty-quick|commitizen|npm-run-all2?|concurrently|rimraf|mocha|chai)([/-]|$)/.test(
    name,
  );
}

export function isTypePackage(name: string): boolean {
  return /^(typescript$|@types\/|@tsconfig\/|@glint\/|@ember\/\w+-tsconfig$)/.test(
    name,
  );
}

/** Modules that the template compiler removes. */
export function isTemplateTag(name: string): boolean {
  return /^(ember-cli-htmlbars|(ember-cli-)?htmlbars-inline-precompile)$/.test(
    name,
  );
}

/** Of the names in these scopes, the ones that are packages of their own. */
const SEPARATE =
  /^@ember\/(jquery|legacy-built-in-components|optional-features|render-modifiers|string|test-helpers|test-waiters)$|^@glimmer\/(component|syntax)$/;

/** Whether ember-source provides it. */
export function isPartOfEmber(name: string): boolean {
  return (
    /^(@ember\/|@glimmer\/|(ember|ember-testing|rsvp)$)/.test(name) &&
    !SEPARATE.test(name)
  );
}

/** The ranges for a package of which an app has one copy. */
export const PEER_RANGES: Readonly<Record<string, string>> = {
  '@ember/test-helpers': '>=2.0.0',
  '@glimmer/component': '>=1.0.0',
  'ember-qunit': '>=5.0.0',
  qunit: '>=2.0.0',
};

/** The ranges for a package that a v1 addon could import without declaring it. */
export const IMPLIED_RANGES: Readonly<Record<string, string>> = {
  '@ember/string': '^3.1.1',
  '@ember/test-waiters': '^3.1.0 || ^4.0.0',
  '@embroider/macros': '^1.16.0',
  'ember-modifier': '^3.2.7 || ^4.0.0',
};

/** v1 addons that define a library in a vendor script. Its source needs Node, so Vite cannot bundle it. */
export const SHIMS: Readonly<Record<string, string>> = {
  'ember-cli-testdouble': 'testdouble',
  'ember-sinon': 'sinon',
};

const ON_APP = 'The apps that use the addon now need it themselves';

/** Dependencies that changed the addon's code while a v1 build compiled it. */
export const ADDON_TRANSFORMS: Readonly<Record<string, string>> = {
  'ember-cached-decorator-polyfill': `${ON_APP}, below Ember 4.1`,
  'ember-cli-less': 'Compile the styles in rollup.config.mjs',
  'ember-cli-postcss': 'Compile the styles in rollup.config.mjs',
  'ember-cli-sass': 'Compile the styles in rollup.config.mjs',
  'ember-compatibility-helpers':
    'Use dependencySatisfies of @embroider/macros in its place',
  'ember-component-css': 'Use ember-scoped-css in its place',
  'ember-css-modules': 'Use ember-scoped-css in its place',
  'ember-named-blocks-polyfill': `${ON_APP}, below Ember 3.25`,
  'ember-test-selectors':
    'Add strip-test-selectors to babel.publish.mjs, or leave the attributes for apps to strip',
};

/** Addons that a Vite app cannot use, with what to do about each. */
export const CLASSIC_ONLY: Readonly<Record<string, string>> = {
  'ember-cli-addon-docs':
    'The tests run once this app no longer has it and its pages. Move those to a docs app, which --docs-app adds',
  'ember-cli-mirage': 'Use ember-mirage or miragejs in its place',
  'ember-cli-mocha': 'Load the tests in tests/index.html, or move to QUnit',
  'ember-css-modules': 'Use ember-scoped-css in its place',
  'ember-exam': 'Follow its guide for Vite, to split the tests again',
  'ember-fetch': "Use the browser's fetch in its place",
  'ember-mocha': 'Load the tests in tests/index.html, or move to QUnit',
};
