import fs from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';

import { decodeText } from '../encoding.js';
import { CodemodError, errorCode, errorMessage } from '../errors.js';
import { moduleShims } from './module-shims.js';
import { runModule } from './modules/registry.js';

let isRedirected = false;

/** Packages that Node loads itself must get the shims too, or they would build foreign nodes. */
function redirectRequire(): void {
  if (isRedirected) return;
  isRedirected = true;

  const loader = Module as unknown as {
    _load: (id: string, ...rest: unknown[]) => unknown;
  };
  const load = loader._load;

  loader._load = function (id, ...rest) {
    if (Object.hasOwn(moduleShims, id)) return moduleShims[id];

    try {
      return load.call(this, id, ...rest);
    } catch (error) {
      // Transforms rely on jscodeshift to have installed this for them.
      if (errorCode(error) === 'MODULE_NOT_FOUND' && id === 'ast-types')
        return (moduleShims['recast'] as { types: unknown }).types;
      throw error;
    }
  };
}

function explain(cause: unknown, path: string, noun: string): CodemodError {
  const [first = ''] = errorMessage(cause).trim().split('\n');
  const problem = `Cannot load the ${noun}: `;

  // A syntax error starts with its own place, which may be in an imported file.
  if (cause instanceof CodemodError && cause.frame)
    return new CodemodError(first.replace(/(?<=:\d+:\d+: )/, problem), {
      cause,
      frame: cause.frame,
      path: cause.path,
    });

  return new CodemodError(`${path}: ${problem}${first}`, { cause });
}

/**
 * Loads CommonJS, ESM, TypeScript or Flow, whatever the package.json and tsconfig
 * around it say. Gives the exports, or a promise of them where the module waits.
 */
export function loadModule(path: string, noun = 'transform'): unknown {
  return loadSource(decodeText(fs.readFileSync(path), path), path, noun);
}

/** Loads a module's text as if it were the file at `path`. */
export function loadSource(
  text: string,
  path: string,
  noun = 'transform',
): unknown {
  function fail(cause: unknown): never {
    throw explain(cause, path, noun);
  }

  redirectRequire();

  try {
    const exports = runModule({
      path: fs.existsSync(path) ? fs.realpathSync(path) : resolve(path),
      text,
    });

    return exports instanceof Promise ? exports.catch(fail) : exports;
  } catch (cause) {
    return fail(cause);
  }
}
