// Runs cases through one engine, in a process of its own because each takes
// over `require('jscodeshift')`: node apply.js stepmod|jscodeshift IN OUT
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';

import { createJiti } from 'jiti';

import { installTool } from '../../helpers/shell.js';

const [engine, casesFile, resultsFile] = process.argv.slice(2);

async function stepmod() {
  const { createApplier } =
    await import('#src/toolkit/runner/apply-transforms.js');
  const { toModule } = await import('#src/toolkit/runner/to-module.js');
  const { loadModule } = await import('#src/toolkit/runner/load-module.js');
  const modules = new Map();

  return async ({ input, options, parser, transform }, source) => {
    if (!modules.has(transform))
      modules.set(transform, toModule(await loadModule(transform), transform));

    const module = modules.get(transform);
    const result = await createApplier(
      [{ ...module, parser: parser ?? module.parser }],
      // As in `applyTransform`, since the suites' own tests compare texts.
      { allowsEarlyErrors: true, options },
      false,
    )(input, Buffer.from(source));

    if (result.status === 'failed')
      throw new Error(
        [
          result.failure.message,
          result.failure.frame,
          result.failure.stack,
        ].join('\n'),
      );

    return result.status === 'changed'
      ? String(result.output)
      : result.status === 'unchanged'
        ? source
        : '';
  };
}

function jscodeshift() {
  // The suites were written for this flow-parser.
  const require = createRequire(
    join(installTool('jscodeshift@17.4.1', 'flow-parser@0.130.0'), 'x'),
  );
  const core = require('jscodeshift');
  const load = Module._load;
  const jiti = createJiti(import.meta.url, {
    fsCache: false,
    virtualModules: { jscodeshift: core },
  });

  Module._load = (id, ...rest) =>
    load(/^jscodeshift($|\/)/.test(id) ? require.resolve(id) : id, ...rest);

  return async ({ input, options, parser, transform }, source) => {
    const module = jiti(transform);
    const j = core.withParser(parser ?? module.parser ?? 'babel');

    return (
      (await (module.default ?? module)(
        { path: input, source },
        { j, jscodeshift: j, report() {}, stats() {} },
        options ?? {},
      )) || ''
    );
  };
}

const apply = await { jscodeshift, stepmod }[engine]();
const results = [];

for (const entry of JSON.parse(fs.readFileSync(casesFile, 'utf8'))) {
  try {
    results.push({
      text: await apply(entry, fs.readFileSync(entry.input, 'utf8')),
    });
  } catch (error) {
    results.push({ error: error.message });
  }
}

fs.writeFileSync(resultsFile, JSON.stringify(results));
