// Preloaded into the build's warm-up runs, and their workers.
const fs = require('node:fs');
const v8 = require('node:v8');

const { scripts } = require('../dist/bin/load-bundle.cjs');

// V8 only takes code that was saved under the flags that it starts with.
v8.setFlagsFromString = () => {};

process.on('exit', () => {
  for (const [cache, script] of scripts)
    fs.writeFileSync(cache, script.createCachedData());
});
