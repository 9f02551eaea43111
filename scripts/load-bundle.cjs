// Runs the bundle beside the file that calls it. Compiling a bundle takes as
// long as a scaffold, so the build saves V8's compiled code. That serves the
// Node version that built it; any other compiles as usual.
const fs = require('node:fs');
const { dirname } = require('node:path');
const { Script } = require('node:vm');

const scripts = new Map();

function load(stub, require) {
  const filename = stub.filename.replace(/\.cjs$/, '.bundle.cjs');
  const cache = filename.replace(
    /\.cjs$/,
    `.${process.version}-${process.platform}-${process.arch}.cache`,
  );
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`,
    {
      cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined,
      filename,
    },
  );

  scripts.set(cache, script);
  script.runInThisContext()(
    stub.exports,
    require,
    stub,
    stub.filename,
    dirname(filename),
  );
}

module.exports = { load, scripts };
