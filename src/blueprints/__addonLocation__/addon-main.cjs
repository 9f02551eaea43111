// Lets apps that still build with ember-cli use this addon.
module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);
