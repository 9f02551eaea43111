const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const folders = (process.env.PATH ?? '').split(delimiter);

function findOnPath(names) {
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

// On macOS and Windows, Testem looks in the usual places for either browser.
const executable =
  process.env.CHROME_BIN ||
  findOnPath([
    'google-chrome',
    'google-chrome-stable',
    'chrome',
    'chromium',
    'chromium-browser',
  ]);
