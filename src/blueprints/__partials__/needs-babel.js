// These packages are most of an app, and compiled already but for their macros.
const COMPILED = /node_modules\/(ember-source|qunit|qunit-dom)\//;

const needsBabel = (id, code) =>
  !COMPILED.test(id) || code.includes('@embroider/macros');
